"""Includes point one way: the order of the library's folders in docs/architecture.md."""

import re

from support.programs import ROOT


def test_a_folder_includes_only_from_those_above_it():
    listing = (ROOT / "docs/architecture.md").read_text().split("\nSource/")[1].split("\nPlugin/")[0]
    order = re.findall(r"^  (\w+)/", listing, re.MULTILINE)
    assert sorted(order) == sorted(path.name for path in (ROOT / "Source").iterdir() if path.is_dir())
    for rank, folder in enumerate(order):
        for path in (ROOT / "Source" / folder).rglob("*.[hc]*"):
            assert set(re.findall(r'#include "(\w+)/', path.read_text())) <= set(order[:rank + 1]), path
