"""The report in a real browser, and the other files that people open."""

import csv
import datetime
import shutil
from pathlib import Path
from xml.etree import ElementTree

import openpyxl
import pytest
from plans import MONDAY, level
from playwright.sync_api import expect, sync_playwright
from program import EXAMPLES, PATIENCE, ROOT, WORKSHOP, run, solve

SCRIPT = "</script><script>document.title='x'</script><img src=x>"
HOSTILE = f"""ID,Task,Duration,Start,Who
1,{SCRIPT},1,{MONDAY},<b>
2,=1+1,2,{MONDAY},<b>
3,_x0041_ & "so",1,,
"""


@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        chromium = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        yield chromium
        chromium.close()


@pytest.fixture
def open_report(browser):
    """Opens report.html, and fails the test on an error or on a request for any other file."""
    page, faults = browser.new_page(viewport={"width": 1280, "height": 900}), []
    page.set_default_timeout(1000 * PATIENCE)
    expect.set_options(timeout=1000 * PATIENCE)
    page.on("pageerror", faults.append)
    page.on("console", lambda message: faults.append(message.text))
    page.on(
        "request", lambda request: request.url.endswith("report.html") or faults.append(request)
    )

    def visit():
        page.goto(Path("report.html").resolve().as_uri())
        return page

    yield visit
    page.close()
    assert faults == []


def test_a_plan_shows_its_findings_and_can_be_zoomed_folded_and_searched(open_report):
    result = solve(EXAMPLES / "cafe.csv", "--start", MONDAY, "--what-if", "-o", "report.html")
    page = open_report()
    finish = datetime.date.fromisoformat(result["finish_date"])
    expect(page.locator("h1")).to_have_text(f"Finishes on {finish:%a} {finish.day} {finish:%b %Y}")
    expect(page.locator("#verdict")).to_contain_text("that is proven")
    expect(page.locator("#bottleneck")).to_contain_text("Fitter")
    expect(page.locator("#what-if")).to_contain_text("One more Fitter: saves")
    expect(page.locator("#loads .load")).to_have_count(4)
    expect(page.locator("#progress .best")).to_have_count(1)
    assert page.locator("#gantt .arrow").get_attribute("d").count("z") == 17

    bars = page.locator("#gantt .task")
    expect(bars).to_have_count(19)
    width = bars.nth(13).bounding_box()["width"]
    page.click("#zoom-in")
    assert bars.nth(13).bounding_box()["width"] > 1.2 * width
    page.click("#zoom-fit")
    page.click("#gantt .heading >> nth=0")
    expect(bars).to_have_count(17)
    page.fill("#find", "painter")
    expect(bars).to_have_count(2)


def test_a_plan_of_5000_tasks_draws_what_is_in_view_and_prints_it_all(open_report):
    rows = [f"{k},Job {k},{k % 7 + 1},{max(k - 40, 0)},Crew {k % 30}" for k in range(1, 5001)]
    level("\n".join(["ID,Task,Duration,After,Who", *rows]), "--time-limit", 0, "-o", "report.html")
    page = open_report()
    assert page.locator("#gantt svg *").count() < 400
    page.evaluate("document.getElementById('gantt').scrollTop = 1e6")
    expect(page.locator("#gantt")).to_contain_text("Job 5000")
    page.evaluate("dispatchEvent(new Event('beforeprint'))")
    page.emulate_media(media="print")
    expect(page.locator("#pages .task")).to_have_count(5000)
    expect(page.locator("#gantt")).to_be_hidden()


def test_a_benchmark_file_and_a_problem_without_a_schedule_get_reports(open_report):
    result = solve(WORKSHOP, "-o", "report.html")
    page = open_report()
    expect(page.locator("h1")).to_have_text(f"Finishes after {result['objective']} periods")
    expect(page.locator("#gantt .task")).to_have_count(len(result["schedule"]))
    assert run("solve", "-", "-o", "report.html", stdin="1 1\n3\n1 4 0\n").returncode == 1
    expect(open_report().locator("header")).to_contain_text("capacity is 3")


def test_names_stay_text_in_the_report(open_report):
    level(HOSTILE, "--what-if", "-o", "report.html")
    page = open_report()
    assert (page.title(), page.locator("img, b").count(), page.locator("script").count()) == (
        "plan",
        0,
        2,
    )
    expect(page.locator("#gantt")).to_contain_text(SCRIPT)
    expect(page.locator("#moves")).to_contain_text("1 of 2 tasks")


def test_names_stay_text_in_spreadsheets_and_pictures():
    result = level(HOSTILE, "-o", "out.csv", "-o", "out.xlsx", "-o", "out.svg")
    with open("out.csv", encoding="utf-8-sig") as file:
        rows = list(csv.DictReader(file))
    assert [row["name"] for row in rows] == [SCRIPT, "'=1+1", '_x0041_ & "so"']
    assert rows[1]["end_date"] == result["schedule"][1]["end_date"]
    sheet = openpyxl.load_workbook("out.xlsx")["Schedule"]
    assert (sheet["B2"].value, sheet["B3"].value, sheet["B3"].data_type) == (SCRIPT, "=1+1", "s")
    assert str(sheet["H3"].value.date()) == result["schedule"][1]["end_date"]
    picture = ElementTree.parse("out.svg")
    assert {each.tag.split("}")[1] for each in picture.iter()} == {
        "svg",
        "style",
        "rect",
        "text",
        "path",
    }
    assert "2 =1+1" in [each.text for each in picture.iter()]


@pytest.mark.parametrize("name", ["out.csv", "out.xlsx"])
def test_a_written_spreadsheet_is_the_same_plan(name):
    first = solve(EXAMPLES / "cafe.csv", "--start", MONDAY, "-o", name)
    again = solve(name)
    assert (again["finish_date"], len(again["summaries"])) == (first["finish_date"], 4)


@pytest.mark.parametrize("name", ["out.csv", "out.xlsx"])
def test_a_written_spreadsheet_keeps_limits_capacities_holidays_and_ignored_demands(name):
    text = "Task,Duration,Who,Not before\n-A,2,Gang[2],\nB,2,Gang[2],\nC,1,Gang,2027-03-03\n"
    options = ["--capacity", "Gang=3", "--holiday", "2027-03-02", "--ignore-resources"]
    assert level(text, *options, "-o", name)["finish_date"] == "2027-03-03"
    again = solve(name)
    assert (again["finish_date"], again["schedule"][0]["name"]) == ("2027-03-05", "-A")
    assert again["schedule"][2]["start_date"] == "2027-03-03"


def test_warnings_stand_above_the_finish_date_in_every_output():
    outputs = [f"out.{suffix}" for suffix in ("txt", "html", "svg", "json", "xlsx", "csv")]
    level("Task,Duration,Crane\nA,1,1\n", *(word for name in outputs for word in ("-o", name)))
    texts = {name: Path(name).read_text() for name in outputs[:3]}
    findings = openpyxl.load_workbook("out.xlsx")["Findings"]
    texts["out.xlsx"] = " ".join(cells[0].value for cells in findings)
    for name, text in texts.items():
        headline = text.index("1 Mar 2027; the proof holds for this reading")
        if name == "out.svg":
            heights = {each.get("class"): each.get("y") for each in ElementTree.parse(name).iter()}
            assert float(heights["warning"]) < float(heights["title"])
        else:
            assert text.index("Crane = 1") < headline
        assert text.count("Crane = 1") == 1
    result = Path("out.json").read_text()
    assert result.index('"warnings"') < result.index('"finish_date"')
    assert "Crane = 1" in Path("out.csv").read_text()
    assert "warning: A capacity" in run("solve", "plan.csv", "--json").stderr


def test_a_problem_shows_who_does_what_and_the_pieces(open_report):
    samples = ROOT / "tests/samples"
    solve(samples / "problem-v2.json", "-o", "report.html", "-o", "teams.xlsx")
    assert [cell.value for cell in openpyxl.load_workbook("teams.xlsx").active[1]][-2:] == [
        "assigned",
        "pieces",
    ]
    expect(open_report().locator("#gantt text", has_text="(wiring)").first).to_be_visible()
    solve(EXAMPLES / "roadworks.json", "-o", "report.html")
    expect(open_report().locator("#gantt .pause")).to_have_count(1)
