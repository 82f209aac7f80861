"""Any input may be compressed with gzip."""

import gzip
import json
import subprocess
from pathlib import Path

import pytest
from program import PROGRAM, ROOT, WORKSHOP, limited, logged, refusal, run, solve

PACKED = gzip.compress(WORKSHOP.read_bytes())


def saved(name, content):
    Path(name).parent.mkdir(exist_ok=True)
    Path(name).write_bytes(content)
    return name


def converted(*arguments):
    done = run("convert", *arguments)
    assert done.returncode == 0, done.stderr
    return json.loads(done.stdout)


@pytest.mark.parametrize("name", ["workshop.sm.gz", "workshop.SM.GZ", "workshop.gz", "workshop.sm"])
def test_a_compressed_problem_is_the_same_under_any_name(name):
    assert converted(saved(name, PACKED)) == converted(WORKSHOP)


def test_members_are_joined_and_padding_is_ignored():
    text = WORKSHOP.read_bytes()
    members = b"".join(map(gzip.compress, (text[:100], b"", text[100:])))
    assert converted(saved("workshop.gz", members + bytes(40))) == converted(WORKSHOP)


def test_standard_input_may_be_compressed():
    printed = subprocess.check_output([PROGRAM, "convert", "-"], input=PACKED)
    assert json.loads(printed)["activities"] == converted(WORKSHOP)["activities"]


@pytest.mark.parametrize("name", ["clean.csv", "escapes.xlsx", "can-level.xml"])
def test_a_plan_may_be_compressed(name):
    plan, start = ROOT / "tests/cases" / name, ("--start", "2027-03-01")
    packed = saved(f"{name}.gz", gzip.compress(plan.read_bytes()))
    assert converted(packed, *start) == converted(plan, *start)


def test_a_result_may_be_compressed():
    result = saved("result.json.gz", gzip.compress(json.dumps(solve(WORKSHOP)).encode()))
    assert run("check", WORKSHOP, result).returncode == 0


def test_a_batch_finds_compressed_files_and_their_best_known_values():
    saved("set/workshop.sm.gz", PACKED)
    saved("set/notes.pdf.gz", PACKED)
    # No schedule can be shorter than a correct lower bound, so the batch must object to this one.
    table = saved("best.csv.gz", gzip.compress(b"instance,lower,upper\nset/workshop.sm,999,999\n"))
    done = run("batch", "set", "-o", "log.jsonl", "--best-known", table)
    assert [entry["file"] for entry in logged()] == ["set/workshop.sm.gz"]
    assert "999" in done.stdout + done.stderr


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (PACKED[:2], "cut short"),
        (PACKED[:50], "cut short"),
        (PACKED[:-1], "cut short"),
        (PACKED + PACKED[:1], "cut short"),
        (PACKED[:-8] + bytes(8), "damaged (incorrect data check)"),
        (PACKED + b"more", "damaged: other data follows"),
    ],
    ids=["mark", "data", "trailer", "second member", "checksum", "tail"],
)
def test_a_faulty_file_is_refused(content, message):
    assert f"a.sm.gz: the gzip file is {message}" in refusal("convert", saved("a.sm.gz", content))


def test_the_limit_on_bytes_applies_to_the_content():
    huge = saved("huge.gz", gzip.compress(b" " * 2**20) * 4096)
    assert "(256 MiB) once decompressed" in refusal("convert", huge, **limited(AS=2**30))
