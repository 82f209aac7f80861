"""Input past a limit is refused by that limit's name, within a gigabyte of memory."""

import resource
import subprocess
from pathlib import Path

import pytest
from program import HOUSE, PATIENCE, PROGRAM, ROOT, WORKSHOP, refusal, run

MEMORY = 1 << 30
FILE_BYTES = 1 << 28
BILLION = 10**9
PSPLIB = "****\njobs (incl. supersource/sink ): {}\n- renewable : {}\nPRECEDENCE RELATIONS:\n{}\n"


def cap_memory():
    resource.setrlimit(resource.RLIMIT_AS, (MEMORY, MEMORY))


def capped_refusal(text, *command):
    Path("input").write_text(text)
    try:
        return refusal(*(command or ["convert"]), "input", preexec_fn=cap_memory)
    finally:
        Path("input").unlink()


def stated_limit(things):
    """The message for the limit that the manual gives."""
    rows = (ROOT / "docs/formats.md").read_text().split("## Limits")[1].splitlines()
    (row,) = (each for each in rows if each.lower().startswith(f"| {things.lower()} |"))
    return f"more than the limit of {row.split('|')[2].split()[0]} {things}"


@pytest.mark.parametrize("claim", [BILLION, 10**30])
@pytest.mark.parametrize(
    ("text", "things"),
    [
        ("{} 1\n", "activities"),
        ("2 {}\n", "resources"),
        ("2 0\n1 {}\n", "links"),
        (PSPLIB.format("{}", 1, ""), "activities"),
        (PSPLIB.format(2, "{}", ""), "resources"),
        (PSPLIB.format(2, 1, "1 {} 0"), "modes"),
        (PSPLIB.format(2, 1, "1 1 {}"), "links"),
        ("{} 1 0 0\n[", "activities"),
        ("2 {} 0 0\n[", "resources"),
        ("2 1 0 0\n0 1 {} [", "links"),
        ("{}\n0\n3\nshed.mm\n", "projects"),
        ("{}\n1\n4\n1:2\n", "projects"),
        ("1\n{}\n4\n1:2\n", "resources"),
        ("1\n1\n4\n{} 0\n1:2\n", "activities"),
        ("1\n1\n4\n2 0\n1\n3 2 {} 1:2\n", "links"),
        ("{} 1 0\n", "activities"),
        ("2 1 {}\n", "resources"),
        ("2 0 0\n1\n{}\n", "selection groups"),
        ("2 0 0\n1\n1 {}\n", "members of groups"),
        ("2 0 0\n1\n0\n{}\n", "links"),
    ],
)
def test_a_claim_past_a_limit_is_refused_before_anything_is_stored(text, things, claim):
    assert stated_limit(things) in capped_refusal(text.format(claim))


@pytest.mark.parametrize(
    ("key", "things", "count"),
    [
        ("activities", "activities", 10**6),
        ("modes", "modes", 4 * 10**6),
        ("after", "links", 4 * 10**6),
        ("links", "links", 4 * 10**6),
        ("resources", "resources", 10**5),
        ("steps", "capacity steps", 4 * 10**6),
        ("projects", "projects", 10**5),
        ("groups", "selection groups", 10**6),
        ("members", "members of groups", 4 * 10**6),
        ("calendars", "calendars", 10**5),
        ("breaks", "breaks", 10**7),
        ("skills", "skills of resources", 10**6),
        ("needs", "needs", 4 * 10**6),
        ("stores", "stores", 10**5),
        ("deliveries", "deliveries", 4 * 10**6),
        ("setups", "setups", 6 * 10**6),
        ("pair_setups", "setups", 6 * 10**6),
        ("directly_after", "pairs of activities that directly follow each other", 10**6),
        ("same_orders", "rules on the same order", 10**5),
        ("spans", "spanned activities", 4 * 10**6),
        ("name", "JSON values", 16 * 10**6),
    ],
)
def test_a_json_list_one_past_its_limit_is_refused(key, things, count):
    assert stated_limit(things) in capped_refusal(f'{{"{key}": [{"0," * count}0]}}')


def test_a_json_list_at_its_limit_is_read():
    resources = ",".join(f'{{"name": {number}, "budget": 1}}' for number in range(10**5))
    text = f'{{"activities": [], "resources": [{resources}]}}'
    done = run("convert", "-", stdin=text, preexec_fn=cap_memory)
    assert done.stdout.count("budget") == 10**5


@pytest.mark.parametrize(
    ("start", "piece", "things"),
    [
        ("", "[", "levels of nesting"),
        ("", '{"a":', "levels of nesting"),
        ('{"name": "', "a", "bytes in one text or number"),
        ('{"version": ', "1", "bytes in one text or number"),
        ("{} ", "1", "bytes in one text or number"),
    ],
)
def test_json_that_never_closes_is_refused(start, piece, things):
    assert stated_limit(things) in capped_refusal(start + piece * 2 * 10**6)


def test_many_small_counts_add_up_to_a_limit():
    row = "1 " + "1 " * 1000 + "0\n"
    assert stated_limit("demands") in capped_refusal(
        "20000 1000\n" + "1 " * 1000 + "\n" + row * 10001
    )


def test_the_projects_of_a_mista_file_share_the_limits():
    links = "1 1 100000" + " 2" * 10**5 + "\n2 1 0\n"
    rest = "REQUESTS/DURATIONS:\n1 1 1\n2 1 1\nRESOURCEAVAILABILITIES:\n"
    Path("part.sm").write_text(PSPLIB.format(2, 0, links) + rest)
    assert stated_limit("links") in capped_refusal("9999\n" + "0\n1\npart.sm\n" * 9999)


def test_a_result_or_solution_past_a_limit_is_refused():
    check = ("check", HOUSE)
    assert stated_limit("activities") in capped_refusal(
        f'{{"schedule": [{"0," * 10**6}0]}}', *check
    )
    assert stated_limit("variables at 1") in capped_refusal("u_a1_k1 1\n" * 2_000_001, *check)


@pytest.mark.parametrize(
    "command",
    [
        ["solve"],
        ["check", HOUSE],
        ["batch", WORKSHOP, "-o", "log.jsonl", "--best-known"],
        ["batch", WORKSHOP, "-o"],
    ],
)
def test_a_huge_file_is_refused(command):
    with Path("huge").open("wb") as sparse:
        sparse.truncate(8 * MEMORY)
    assert stated_limit("bytes") in refusal(*command, "huge", preexec_fn=cap_memory)


def test_an_endless_standard_input_is_refused():
    with subprocess.Popen(["yes", "1 " * 1000], stdout=subprocess.PIPE) as endless:
        done = subprocess.run(
            [PROGRAM, "solve", "-"],
            stdin=endless.stdout,
            capture_output=True,
            text=True,
            timeout=PATIENCE,
            preexec_fn=cap_memory,
        )
    assert done.returncode == 2
    assert stated_limit("bytes") in done.stderr


def test_json_just_under_the_size_limit_is_refused_by_its_values():
    text = "[" + "0," * (FILE_BYTES // 2 - 2) + "0]"
    assert stated_limit("JSON values") in capped_refusal(text)


def test_a_table_of_demands_too_large_to_read_is_not_written():
    resources = ",".join(f'{{"name": {number}, "capacity": 1}}' for number in range(20_000))
    activities = ",".join(f'{{"id": {number}, "duration": 1}}' for number in range(20_000))
    text = f'{{"resources": [{resources}], "activities": [{activities}]}}'
    assert "pairs of a mode and a resource" in capped_refusal(text, "convert", "--to", "psplib")
