"""Exported models, read by HiGHS, and their solutions on the way back through `check`."""

import json
import signal
from pathlib import Path

import highspy
import pytest
from program import ENDLESS, EXAMPLES, PATIENCE, ROOT, WORKSHOP, refusal, run, solve

SAMPLES = ROOT / "tests/samples"
PROBLEMS = [WORKSHOP, SAMPLES / "shed.mm", SAMPLES / "glue.sch", SAMPLES / "sheds.txt"]
REPEATABLE = ("--threads", 1, "--work-limit", 2_000_000, "--time-limit", ENDLESS)


def export(problem, path, *options):
    done = run("export", problem, "-o", path, "--json", *REPEATABLE, *options)
    assert done.returncode == 0, done.stderr
    return json.loads(done.stdout)


def highs(path, relaxed=False):
    solver = highspy.Highs()
    solver.setOptionValue("output_flag", False)
    solver.setOptionValue("mip_rel_gap", 0.0)
    solver.setOptionValue("solve_relaxation", relaxed)
    assert solver.readModel(str(path)) == highspy.HighsStatus.kOk
    solver.run()
    assert solver.getModelStatus() == highspy.HighsModelStatus.kOptimal
    return solver


def expect_round_trip(problem, path, *options):
    exported, best = export(problem, path, *options), solve(problem)
    relaxation = highs(path, relaxed=True).getInfo().objective_function_value
    assert relaxation == pytest.approx(exported["cutting"]["bounds"][-1], abs=1e-4)

    solver = highs(path)
    assert int(solver.getInfo().objective_function_value + 1e-6) == best["objective"]
    solver.writeSolution("model.sol", 0)
    verdict = json.loads(run("check", problem, "model.sol", "--json").stdout)
    assert verdict["passed"]
    assert (verdict["objective"], verdict["makespan"]) == (best["objective"], best["makespan"])


@pytest.mark.parametrize("problem", PROBLEMS, ids=lambda path: path.name)
@pytest.mark.parametrize("path", ["model.mps", "model.lp"])
@pytest.mark.parametrize(
    "options", [("--cuts", "all"), ("--formulation", "ddt", "--cuts", "none", "--presolve", "off")]
)
def test_highs_finds_the_same_relaxation_and_optimum(problem, path, options):
    expect_round_trip(problem, path, *options)


@pytest.mark.parametrize("formulation", ["ooe", "see", "dp", "hpf", "flexible"])
@pytest.mark.parametrize(("path", "cuts"), [("model.mps", "all"), ("model.lp", "none")])
def test_the_same_holds_for_the_other_formulations(formulation, path, cuts):
    problem = SAMPLES / ("roof.txt" if formulation == "flexible" else "fence.rcp")
    expect_round_trip(problem, path, "--formulation", formulation, "--cuts", cuts)


@pytest.fixture
def pair():
    path = Path("pair.rcp")
    path.write_text("2 1\n1\n2 1 0\n3 1 0\n")
    return path


@pytest.mark.parametrize(
    "text",
    [
        "# Objective value = 5\nx_a1_m1_t0 1\nx_a2_m1_t0 -0\nx_a2_m1_t2 0.9999999\nz_a1_m1_t0 1\n",
        "Optimal - objective value 5\r\n  0 x_a1_m1_t0  1  0\r\n  5 x_a2_m1_t2  1  3\r\n",
        "objective value: 5\nx_a1_m1_t0   1 \t(obj:0)\nx_a2_m1_t2   1 \t(obj:0)\n",
        '<variables>\n<variable name="x_a1_m1_t0" index="0" value="1"/>\n'
        '<variable name="x_a2_m1_t2" index="5" value="1e+00"/>\n</variables>\n',
        "     1 x_a1_m1_t0   *     1    0    1\n     6 x_a2_m1_t2\n           *     1    0    1\n",
    ],
    ids=["gurobi", "cbc", "scip", "cplex", "glpk"],
)
def test_check_reads_each_layout_of_a_solution(pair, text):
    done = run("check", pair, "-", stdin=text)
    assert done.returncode == 0, done.stdout + done.stderr
    assert "makespan 5" in done.stdout


def test_a_wrong_solution_fails_and_a_foreign_one_is_refused(pair):
    assert run("check", pair, "-", stdin="x_a1_m1_t0 1\nx_a2_m1_t1 1\n").returncode == 1
    assert "relaxation" in refusal("check", pair, "-", stdin="x_a1_m1_t0 0.5\n")
    assert run("check", pair, "-", stdin="u_a1_k1 1\nu_a2_k2 1\nmu_a2_k2 0.5\n").returncode == 0
    assert run("check", pair, "-", stdin="u_a1_k1 1\nu_a1_k2 1\nu_a2_k2 1\n").returncode == 1
    assert "z_a3_k1_l2" in refusal("check", pair, "-", stdin="z_a3_k1_l2 1\n")
    assert "x_a3_m1_t0" in refusal("check", pair, "-", stdin="x_a3_m1_t0 1\n")


@pytest.mark.parametrize("path", ["model.mps", "model.lp"])
def test_names_stay_inside_comments(path):
    activities = [{"id": "End\nENDATA *\\ é", "duration": 2}, {"id": "b", "duration": 3}]
    Path("odd.json").write_text(json.dumps({"name": "x\nBounds", "activities": activities}))
    export("odd.json", path)
    assert Path(path).read_bytes().isascii()
    assert highs(path).getInfo().objective_function_value == pytest.approx(3)


def test_what_cannot_be_exported_is_refused(pair):
    assert ".mps or .lp" in refusal("export", pair, "-o", "model.txt")
    assert "choose from" in refusal("export", pair, "-o", "model.lp", "--cuts", "gomory")
    plain = ("-o", "model.lp", "--formulation", "see")
    assert "flexible can" in refusal("export", EXAMPLES / "refit.json", *plain)
    assert run("export", pair, "-o", "model.lp", "--horizon", 2).returncode == 1
    assert not Path("model.lp").exists()


def test_an_interrupt_leaves_a_whole_model_or_the_old_file(start):
    run("generate", "--activities", 60, "--tightness", 0.9, "-o", "hard.sm")
    Path("model.lp").write_text("old")
    process = start("export", "hard.sm", "-o", "model.lp", "--time-limit", ENDLESS)
    process.stderr.readline()
    process.send_signal(signal.SIGINT)
    _, errors = process.communicate(timeout=PATIENCE)
    assert "interrupted" in errors
    ending = Path("model.lp").read_text()[-4:]
    assert (process.returncode, ending) in [(0, "End\n"), (1, "old")]
