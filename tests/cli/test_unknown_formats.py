"""A file in no known format is reported as such, and a damaged one by its own reader."""

import random
from pathlib import Path

import pytest
from program import ROOT, refusal


def integers(columns):
    dice = random.Random(columns)
    rows = (" ".join(str(dice.randint(10, 99)) for _ in range(columns)) for _ in range(40))
    return "\n".join(rows) + "\n"


STRANGERS = {
    "letter.txt": "Dear all,\n\nthe meeting is in room\n4 2\nas before.\n",
    "readings.csv": "1.5,2,3\n4,5.25,6\n",
    "package.json": '{"name": "left", "version": "1.0.0", "private": true}',
    "list.json": "[1, 2, 3]",
    "feed.xml": '<?xml version="1.0"?>\n<feed><entry/></feed>\n',
    "build.xml": '<project name="all"><target name="clean"/></project>',
    "queens.dzn": "n = 8;\n",
    **{f"{columns}-columns.txt": integers(columns) for columns in (1, 2, 3, 4, 10)},
}


@pytest.mark.parametrize("keeps_suffix", [True, False])
@pytest.mark.parametrize("name", STRANGERS)
def test_an_unrelated_text_is_in_no_known_format(name, keeps_suffix):
    path = Path(name if keeps_suffix else "input")
    path.write_text(STRANGERS[name])
    message = refusal("solve", path)
    assert f"{path}: the file is in no known format" in message
    assert "--format" in message
    assert "expected" not in message


@pytest.mark.parametrize("content", [b"%PDF-1.7\n%\xe2\xe3\n1 0 obj\n", b"\x89PNG\r\n\x1a\n\0\0\0"])
def test_a_binary_file_is_in_no_known_format(content):
    Path("plan").write_bytes(content)
    assert "no known format. It holds binary data" in refusal("solve", "plan")


def test_a_table_with_unknown_headings_also_gets_advice_on_them():
    Path("cities.csv").write_text("Town,Height\nAlby,12\n")
    message = refusal("solve", "cities.csv")
    assert "no known format" in message
    assert "--column" in message


def test_naming_a_format_gives_the_error_of_its_reader():
    Path("queens.dzn").write_text(STRANGERS["queens.dzn"])
    assert "nSkills is missing" in refusal("solve", "queens.dzn", "--format", "mspsp")


@pytest.mark.parametrize(
    "name", ["fence.rcp", "roof.txt", "bricks.rcp", "presses.fjs", "dyes.txt", "glue.sch"]
)
def test_a_damaged_file_gets_the_error_of_its_reader_without_any_suffix(name):
    text = (ROOT / "tests/samples" / name).read_text()
    Path("input").write_text(text.rstrip()[:-1] + "?\n")
    message = refusal("solve", "input")
    assert f"input, line {len(text.splitlines())}: expected" in message
    assert 'found "?"' in message
