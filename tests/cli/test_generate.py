"""Random problems from the command line."""

import json
from pathlib import Path

from program import refusal, run, solve


def test_a_generated_problem_can_be_piped_or_saved():
    options = ("--variant", "flexible,multi-mode", "--activities", 12, "--seed", 4)
    text = run("generate", *options).stdout
    assert len(json.loads(text)["activities"]) == 12
    assert run("generate", *options, "-o", "random.json").returncode == 0
    assert Path("random.json").read_text() == text
    assert solve("random.json")["status"] == "optimal"


def test_a_plain_problem_can_be_saved_as_a_benchmark_file():
    assert run("generate", "--activities", 10, "-o", "a.sm", "-o", "a.json").returncode == 0
    assert solve("a.sm")["objective"] == solve("a.json")["objective"]


def test_an_activity_needs_up_to_three_workers_for_each_of_up_to_three_skills():
    options = ("--activities", 2000, "--workers", 80, "--skills", 10)
    problem = json.loads(run("generate", *options).stdout)
    skills = [each["skills"] for each in problem["resources"] if "skills" in each]
    assert (len(skills), len(set().union(*skills))) == (80, 10)
    teams = [activity["needs"] for activity in problem["activities"]]
    assert {len(needs) for needs in teams} == {1, 2, 3}
    assert {need.get("count", 1) for needs in teams for need in needs} == {1, 2, 3}


def test_bad_options_are_named():
    assert "--tightness" in refusal("generate", "--tightness", "1.5")
    assert "--density" in refusal("generate", "--density", "nan")
    assert "multi-project" in refusal("generate", "--variant", "projects")
