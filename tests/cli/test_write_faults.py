"""No fault loses a file or leaves half of one."""

import os
import resource
import subprocess
from pathlib import Path

import pytest

from support.programs import CLI, wait_until


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def test_a_file_is_replaced_only_with_force(sinewright):
    path = sinewright.folder / "a.wav"
    path.write_text("precious")
    path.chmod(0o640)
    (sinewright.folder / "link.wav").symlink_to("a.wav")
    assert "--force" in sinewright.refusal("render", "a.wav")
    assert path.read_text() == "precious"
    sinewright.run("render", "link.wav", "--force")
    assert path.read_bytes()[:4] == b"RIFF" and path.stat().st_mode & 0o777 == 0o640
    assert (sinewright.folder / "link.wav").is_symlink()


@pytest.mark.parametrize("name", ["a.wav", "a.flac", "a.csv"])
def test_a_write_that_fails_midway_leaves_the_old_file(sinewright, name):
    (sinewright.folder / name).write_text("precious")
    message = sinewright.refusal("render", name, "--force", expect=3,
                                 preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE,
                                                                       (50_000, 50_000)))
    assert name in message
    assert contents(sinewright.folder) == {name: b"precious"}


@pytest.mark.parametrize("name", ["a.wav", "a.flac"])
def test_a_full_disk_leaves_the_old_file(sinewright, name):
    private = ["unshare", "--map-root-user", "--mount", "sh", "-c"]
    mount = f"mount -t tmpfs -o size=64k none '{sinewright.folder}' && cd '{sinewright.folder}'"
    if subprocess.run([*private, mount], capture_output=True).returncode != 0:
        pytest.skip("cannot mount a small disk here")
    script = (f"{mount} && echo precious > {name}; '{CLI}' render {name} --force; "
              f"echo $? $(ls -A) $(cat {name})")
    result = subprocess.run([*private, script], capture_output=True, text=True)
    assert result.stdout == f"3 {name} precious\n" and "space" in result.stderr


def test_a_killed_render_leaves_nothing(sinewright):
    (sinewright.folder / "a.flac").write_text("precious")
    process = sinewright.start("render", "a.flac", "--force", "--seconds", "10h")
    wait_until(lambda: int(Path(f"/proc/{process.pid}/io").read_text().split()[3]) > 500_000, "some writing")
    process.kill()
    process.wait()
    assert contents(sinewright.folder) == {"a.flac": b"precious"}


def test_a_closed_pipe_is_reported(sinewright):
    process = sinewright.start("render", "-", "--seconds", "10h", text=False)
    assert process.stdout.read(4) == b"RF64"
    process.stdout.close()
    assert process.wait(60) == 3
    assert b"standard output: Broken pipe" in process.stderr.read()


def test_places_that_cannot_be_written(sinewright):
    os.mkdir(sinewright.folder / "folder.wav")
    assert "No such file" in sinewright.refusal("render", "absent/a.wav", expect=3)
    assert "directory" in sinewright.refusal("render", "folder.wav", "--force", expect=3)
    assert "No space" in sinewright.refusal("render", "/dev/full", expect=3)
    with open("/dev/full", "w") as full:
        assert "No space" in sinewright.refusal("render", "a.wav", "--json", expect=3, stdout=full)
