"""Real planners' files, where the public ones are at hand."""

import pytest
from plans import PLANNING, stored_tasks
from program import refusal, run, solve

pytestmark = pytest.mark.skipif(not PLANNING.is_dir(), reason="the planning files are absent")

WITHOUT_TASKS = {"availability", "recurring-exceptions", "resource-types"}
WITH_TASKS = sorted({path.stem for path in PLANNING.glob("mspdi/*.xml")} - WITHOUT_TASKS)
# docs/ms-project.md explains each. The last file's stored dates break its own calendar.
DIFFERENT = {
    "links-lags-overallocated": {"21"},
    "summary-links": {"1", "4", "5", "6", "7", "8", "10"},
}


@pytest.mark.parametrize("name", sorted(WITHOUT_TASKS))
def test_a_file_without_tasks_says_so(name):
    assert "has no tasks" in refusal("solve", PLANNING / f"mspdi/{name}.xml")


@pytest.mark.parametrize("name", WITH_TASKS)
def test_without_resources_the_dates_are_the_stored_ones(name):
    path = PLANNING / f"mspdi/{name}.xml"
    result, stored = solve(path, "--ignore-resources"), stored_tasks(path)
    different = {
        entry["id"]
        for entry in result["schedule"] + result.get("summaries", [])
        if (entry["start_date"], entry["end_date"])
        != (stored[entry["id"]]["Start"], stored[entry["id"]]["Finish"])
    }
    assert different == DIFFERENT.get(name, set())


@pytest.mark.parametrize("name", WITH_TASKS)
def test_a_levelled_file_passes_the_check_and_keeps_its_dates(name, read_with_mpxj):
    path = PLANNING / f"mspdi/{name}.xml"
    result = solve(path, "--raise-capacities", "--time-limit", 1, "-o", "new.xml", "-o", "new.json")
    assert run("check", path, "new.json", "--raise-capacities").returncode == 0
    assert solve("new.xml", "--ignore-resources")["schedule"] == result["schedule"]
    before, after = read_with_mpxj(path), read_with_mpxj("new.xml")
    assert [row[:2] for row in after.values()] == [row[:2] for row in before.values()]
    for entry in result["schedule"]:
        assert after[entry["id"]][2:] == (entry["start_date"], entry["end_date"])


@pytest.mark.parametrize(
    ("name", "tables"),
    [
        ("house-tasks.csv", ["house-workers.csv"]),
        ("named-dependencies.csv", []),
        ("website-tasks.csv", ["website-resources.csv", "website-calendar.csv"]),
        ("three-sheet-export.xlsx", []),
    ],
)
def test_a_sheet_gets_a_checked_schedule(name, tables):
    options = [PLANNING / "sheets" / name, "--start", "2027-03-01", "--raise-capacities"]
    for table in tables:
        assert "--resources" in refusal("solve", PLANNING / "sheets" / table)
        options += ["--resources", PLANNING / "sheets" / table]
    solve(*options, "--time-limit", 1, "-o", "result.json")
    assert run("check", options[0], "result.json", *options[1:]).returncode == 0
