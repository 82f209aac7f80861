"""The examples, and the published schemas."""

import json

import jsonschema
import pytest
from program import EXAMPLES, HOUSE, ROOT, run, solve


def validate(document, kind):
    jsonschema.validate(document, json.loads((ROOT / f"schema/{kind}.schema.json").read_text()))


@pytest.mark.parametrize("example", sorted(EXAMPLES.iterdir()), ids=lambda path: path.name)
def test_each_example_is_solved_and_its_json_fits_the_schemas(example):
    result = solve(example)
    assert result["status"] == "optimal"
    validate(result, "result")
    validate(json.loads(run("convert", example).stdout), "problem")


def test_the_json_example_fits_the_schema_as_written():
    validate(json.loads(HOUSE.read_text()), "problem")


def test_an_infeasible_result_fits_the_schema():
    result = json.loads(run("solve", "-", "--json", stdin="1 1\n3\n1 4 0\n").stdout)
    assert result["status"] == "infeasible"
    validate(result, "result")
