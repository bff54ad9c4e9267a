"""What the two LV2 plugins tell a host, and what they make of what it tells them."""

import re

import numpy as np
import pytest

from support.lv2 import BUNDLES, CURRENT, LEGACY, Plugin, ports_of
from support.purity import decibels

CHOICES = {"filter": ["none", "lowpass", "inverse-sinc"], "format": ["s16", "s24", "s32", "f32", "f64"],
           "dither": ["auto", "none", "tpdf", "shaped"]}


@pytest.fixture
def load():
    plugins = []
    yield lambda uri: plugins.append(Plugin(uri)) or plugins[-1]
    for plugin in plugins:
        plugin.close()


def set_value(plugin, name, value):
    if "level" in plugin.controls:
        plugin.controls[name.replace("-", "_")].value = value
        plugin.run(0)
    else:
        plugin.run(0, plugin.patch_set(name, value))


def level_of(plugin):
    plugin.run(4800)
    with np.errstate(divide="ignore"):
        return decibels(np.sqrt(2 * np.mean(plugin.run(48000) ** 2)))


def tone(first, count):
    return 0.1 * np.sin(2 * np.pi * (np.arange(first, first + count) * 997 % 48000) / 48000)


def test_each_choice_is_labelled_at_the_value_that_chooses_it(sinewright):
    names = [entry["algorithm"] for entry in sinewright.json("algorithms")]
    choices = {**CHOICES, "algorithm": names[:22], "algorithm-override": ["off", *names]}
    ports, turtle = ports_of(CURRENT), (BUNDLES / "Sinewright.lv2/dsp.ttl").read_text()
    for name, labels in choices.items():
        port = ports[name.replace("-", "_")]
        by_port = {float(value): label for value, label in re.findall(r'([\d.]+) = "(.*)"', port)}
        parameter = turtle.split(f"\n<{LEGACY}:{name}>\n")[1].split("\n\n")[0]
        by_parameter = {float(value): label
                        for label, value in re.findall(r'label "(.*)" ; rdf:value ([\d.]+)', parameter)}
        assert by_port == by_parameter == dict(enumerate(labels))


@pytest.mark.parametrize("uri", [CURRENT, LEGACY])
def test_the_timeline_runs_on_between_positions_which_count_where_they_stand(load, uri):
    plugin = load(uri)
    set_value(plugin, "lock-to-timeline", 1)
    plugin.controls["freeWheeling"].value = 1
    blocks = [plugin.run(1000, plugin.position(5000)), plugin.run(1000),
              plugin.run(1000, plugin.position(7000)), plugin.run(1000),
              plugin.run(1000, plugin.position(9333, at=333)), plugin.run(3000)]
    assert np.abs(np.concatenate(blocks) - tone(5000, 8000))[480:].max() < 1e-8

    plugin.run(1000, plugin.position(13000, speed=0))
    assert np.abs(plugin.run(2000, plugin.position(77, at=100))[600:] - tone(77 + 500, 1400)).max() < 1e-8


@pytest.mark.parametrize("uri", [CURRENT, LEGACY])
def test_bypass_passes_the_input(load, uri):
    plugin = load(uri)
    plugin.controls["enabled"].value = 0
    plugin.audio[0] = 0.25
    assert np.all(plugin.run(3000) == 0.25)


def test_the_ports_are_what_sounds_whatever_state_was_restored(load):
    quiet, plugin = load(CURRENT), load(CURRENT)
    set_value(quiet, "level", -50)
    plugin.controls["level"].value = -40
    plugin.run(100)
    plugin.restore(quiet.save())
    assert level_of(plugin) == pytest.approx(-40, abs=1e-4)


@pytest.mark.parametrize("uri", [CURRENT, LEGACY])
def test_a_louder_preset_of_the_hosts_leaves_a_running_plugin_silent_until_it_is_switched_on(load, uri):
    loud, plugin = load(uri), load(uri)
    set_value(loud, "level", -1)
    preset = loud.save()
    assert level_of(plugin) == pytest.approx(-20, abs=1e-4)
    plugin.run(1)
    plugin.restore(preset)
    set_value(plugin, "level", -1)
    assert level_of(plugin) == level_of(plugin) == -np.inf
    set_value(plugin, "output", 0)
    set_value(plugin, "output", 1)
    assert level_of(plugin) == pytest.approx(-1, abs=1e-4)


def test_the_legacy_plugin_ignores_steps_down_from_a_level_that_the_host_only_imagines(load):
    plugin = load(LEGACY)
    plugin.run(1, plugin.message("patch#Get"))
    for notches in 1, 2, 1, 2, 3, 4, 5, 6:
        set_value(plugin, "level", -notches * 140 / 30)
        assert level_of(plugin) == pytest.approx(min(-20, -notches * 140 / 30), abs=1e-4)
    set_value(plugin, "level", -1)
    assert level_of(plugin) == pytest.approx(-1, abs=1e-4)


@pytest.mark.parametrize("panel_is_open", [False, True])
def test_the_legacy_plugins_automation_may_begin_at_any_level(load, panel_is_open):
    plugin = load(LEGACY)
    if panel_is_open:
        plugin.run(1, plugin.message("patch#Get"), plugin.patch_set("level", -1))
    set_value(plugin, "level", -1)
    assert level_of(plugin) == pytest.approx(-1, abs=1e-4)
