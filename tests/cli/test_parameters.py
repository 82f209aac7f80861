import json
from pathlib import Path

import pytest
from program import WORKSHOP, refusal, run, solve


def test_the_list_gives_each_default_and_range_as_text_and_as_json():
    listed = json.loads(run("parameters", "--json").stdout)["parameters"]
    text = run("parameters").stdout
    assert "restart_unit = 150 (a whole number from 1 to 1000000)\n    Conflicts between" in text
    assert [each["name"] for each in listed if f"{each['name']} = " not in text] == []
    defaults = [f"--set={each['name']}={each['default']}" for each in listed]
    assert solve(WORKSHOP, *defaults)["objective"] == 22


def test_a_setting_changes_the_search(hard_problem):
    limits = (hard_problem, "--threads", 1, "--work-limit", 20000, "--time-limit", 600)
    assert solve(*limits)["schedule"] != solve(*limits, "--set", "population_factor=5")["schedule"]


@pytest.mark.parametrize(
    ("setting", "message"),
    [
        ("restart_unit", "expected NAME=VALUE"),
        ("restart_unit=fast", "with a number as the value"),
        ("restart=3", 'no parameter "restart"; `tightspan parameters` lists them'),
        ("restart_unit=0.5", "a whole number from 1 to 1000000, not 0.5"),
    ],
)
def test_a_bad_setting_is_refused(setting, message):
    assert message in refusal("solve", WORKSHOP, "--set", setting)


def test_a_batch_log_records_the_settings():
    assert run("batch", WORKSHOP, "-o", "log.jsonl", "--set", "restart_unit=7").returncode == 0
    assert "restart_unit=7" in Path("log.jsonl").read_text()
