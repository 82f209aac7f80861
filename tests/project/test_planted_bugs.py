"""The table of planted bugs keeps up with the source."""

import tomllib

import pytest
from program import ROOT

BUGS = tomllib.loads((ROOT / "tests/planted_bugs.toml").read_text())["bug"]


@pytest.mark.parametrize("bug", BUGS, ids=lambda bug: bug["name"])
def test_a_bug_has_one_place_to_be_planted(bug):
    assert (ROOT / bug["file"]).read_text().count(bug["right"]) == 1
