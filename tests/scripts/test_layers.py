"""The tree has the layers that docs/architecture.md lists, and each keeps to its own business."""

import re
from pathlib import Path

import pytest

from support.programs import ROOT

PARTS = ("Source", "Plugin", "Standalone")
FILES = {path.relative_to(ROOT): path.read_text() for part in PARTS
         for path in sorted((ROOT / part).rglob("*")) if path.suffix in (".h", ".cpp")}

# Where each header from outside the project may be included. One that is not here is a system's own.
OUTSIDE = {
    r"fmt/.*": PARTS,
    r"fftw3\.h": ("Source/analysis",),
    r"xsimd/.*": ("Source/vector/targets",),
    r"juce_.*": ("Plugin/*.*", "Plugin/ui", "Plugin/lv2", "Standalone/app"),
    r"xcb/xcb\.h": ("Plugin/ui/ScreenWatch.cpp",),
    r"lv2/.*": ("Plugin/lv2",),
    r"portaudio\.h|pa_\w+\.h": ("Standalone/audio",),
    r"(alsa|pulse)/.*": ("Standalone/audio/linux",),
    r"(audioclient|avrt|endpointvolume|mmdeviceapi|wrl/client)\.h": ("Standalone/audio/windows",),
    r"windows\.h": ("Standalone/audio/windows", "Standalone/platform/windows"),
    r"sndfile\.h|FLAC/.*|cairo.*|fast_float/.*": ("Standalone/files",),
    r"nlohmann/.*": ("Standalone/report",),
    r"CLI/.*": ("Standalone/cli",),
    r"csignal": ("Standalone/platform/*/*",),
    r"filesystem|fstream|iostream|cstdio": ("Plugin", "Standalone"),
    r"\w+": PARTS,  # The rest of the standard library.
    r".*": ("Standalone/platform/*/*",),
}


def is_in(path, *places):
    return any(part.match("/" + place) for part in (Path("/", path), *Path("/", path).parents)
               for place in places)


def listed_folders(part):
    """In their order in the listing."""
    listing = re.search(rf"^{part}/.*\n((?:  .*\n)+)", (ROOT / "docs/architecture.md").read_text(), re.M)[1]
    return re.findall(r"\w+", " ".join(re.findall(r"^  ((?:\w+/ *)+)", listing, re.M)))


def layer_of(path):
    """Such as Source/text. The files at the top of a part are a layer too, after its folders."""
    return "/".join(path.parts[:2]) if len(path.parts) > 2 else path.parts[0]


def own_includes():
    """Each file, with each header of ours that it includes."""
    for path, text in FILES.items():
        for name in re.findall(r'^#\s*include "(.*)"', text, re.M):
            found = [Path(part, name) for part in PARTS if Path(part, name) in FILES]
            assert len(found) == 1, f"{path}: {name} must be a path from the top of one of {PARTS}"
            yield path, found[0]


def code_and_strings(text):
    """The code without its comments and strings, and the strings."""
    token = r"""//.*|R"(\w*)\((?s:.*?)\)\1"|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])'"""
    return re.sub(token, " ", text), [found[0] for found in re.finditer(token, text) if found[0][0] in 'R"']


@pytest.mark.parametrize("part", PARTS)
def test_the_listing_has_every_folder(part):
    assert sorted(listed_folders(part)) == sorted({path.parts[1] for path in FILES
                                                   if path.parts[0] == part and len(path.parts) > 2})


def test_a_folder_includes_only_from_those_above_it():
    order = [layer for part in PARTS
             for layer in (*(f"{part}/{name}" for name in listed_folders(part)), part)]
    assert [f"{path}: {header}" for path, header in own_includes()
            if order.index(layer_of(header)) > order.index(layer_of(path))] == []


def test_the_front_ends_share_only_what_lies_under_them():
    for path, header in own_includes():
        if is_in(path, "Standalone/app"):
            assert not is_in(header, "Standalone/cli", "Standalone/manual"), f"{path}: {header}"
        elif is_in(path, "Standalone"):
            assert not is_in(header, "Plugin"), f"{path}: {header}"


def test_an_installed_header_needs_none_that_is_not():
    not_installed = {"detail", "targets"}  # As cmake/Package.cmake has it.
    assert [f"{path}: {header}" for path, header in own_includes()
            if is_in(path, "Source") and path.suffix == ".h"
            and not_installed.isdisjoint(path.parts) and not not_installed.isdisjoint(header.parts)] == []


def test_each_outside_header_stays_where_it_belongs():
    for path, text in FILES.items():
        for name in re.findall(r"^#\s*include <(.*)>", text, re.M):
            places = next(places for pattern, places in OUTSIDE.items() if re.fullmatch(pattern, name))
            assert is_in(path, *places), f"{path}: <{name}> belongs in {places}"


def test_only_platform_calls_the_system():
    """A library's header may bring a system's own with it, so the calls are looked for as well."""
    call = re.compile(r"(?<![\w>):])::[a-z]\w*\(|\b(?:SIG[A-Z]{3,}|STD(?:IN|OUT|ERR)_FILENO|[FRWX]_OK"
                      r"|O_[A-Z]+|isatty|fileno|fdopen|popen|dup2?|fork|getpid|unlink|fsync|usleep|mmap"
                      r"|dlopen|dlsym|setenv|sigaction|pthread_\w+|ssize_t|off_t)\b")
    assert [f"{path}: {found}" for path, text in FILES.items() if not is_in(path, "Standalone/platform/*/*")
            for found in call.findall(code_and_strings(text)[0])] == []
    assert [f"{path}: {header}" for path, header in own_includes()
            if is_in(header, "Standalone/platform/*/*") and path.parent != header.parent] == []


def test_messages_name_settings_by_id_and_never_as_flags():
    """A front end words them: see text/Phrase.h."""
    places = ("Source", "Standalone/platform", "Standalone/audio", "Standalone/board", "Standalone/files",
              "Standalone/paths")
    assert [f"{path}: {string}" for path, text in FILES.items() if is_in(path, *places)
            for string in code_and_strings(text)[1] if re.search(r"--[a-z]", string)] == []


def test_each_folder_of_a_program_has_its_own_namespace():
    for path, text in FILES.items():
        if is_in(path, "Source") and not is_in(path, "Source/measure", "Source/plot"):
            continue  # Released in `sinewright` itself.
        own = "captures" if "captures" in path.parts else layer_of(path).split("/")[-1].lower()
        spaces = re.findall(r"^namespace (sinewright\S*) \{", text, re.M)
        assert spaces or path.suffix == ".cpp", f"{path} declares its names outside any namespace"
        assert all(f"{space}::".startswith(f"sinewright::{own}::") for space in spaces), f"{path}: {spaces}"


def test_no_header_opens_a_namespace_to_those_that_include_it():
    assert [path for path, text in FILES.items()
            if path.suffix == ".h" and re.search(r"^using namespace", text, re.M)] == []
