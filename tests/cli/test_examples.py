"""The examples, and the published schemas."""

import json

import jsonschema
import pytest
from program import EXAMPLES, ROOT, run, solve


def validate(document, kind):
    jsonschema.validate(document, json.loads((ROOT / f"schema/{kind}.schema.json").read_text()))


@pytest.mark.parametrize("example", sorted(EXAMPLES.iterdir()), ids=lambda path: path.name)
def test_each_example_is_solved_and_its_json_fits_the_schemas(example):
    result = solve(example)
    assert result["status"] == "optimal"
    validate(result, "result")
    validate(json.loads(run("convert", example).stdout), "problem")


def test_the_json_examples_and_samples_fit_the_schemas_as_written():
    for path in [*EXAMPLES.glob("*.json"), ROOT / "tests/samples/problem-v2.json"]:
        validate(json.loads(path.read_text()), "problem")
    validate(json.loads((ROOT / "tests/samples/result-teams.json").read_text()), "result")


def test_an_infeasible_result_fits_the_schema():
    result = json.loads(run("solve", "-", "--json", stdin="1 1\n3\n1 4 0\n").stdout)
    assert result["status"] == "infeasible"
    validate(result, "result")
