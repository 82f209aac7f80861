import datetime
import faulthandler
import os
import random
import signal
import subprocess

import pytest
from program import PATIENCE, PROGRAM

# A shell has a job in the background ignore Ctrl-C, and the programs under test would inherit that.
signal.signal(signal.SIGINT, signal.default_int_handler)
# Dask's own limits are too short for a machine under load.
for name in ("CONNECT", "TCP"):
    os.environ[f"DASK_DISTRIBUTED__COMM__TIMEOUTS__{name}"] = f"{PATIENCE}s"


@pytest.fixture(autouse=True)
def _work_in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def hard_problem(tmp_path):
    """150 loosely linked activities on four tight resources: far beyond a quick proof."""
    dice, count = random.Random(1), 150
    lines = [f"{count} 4", "23 25 27 29"]
    for job in range(1, count + 1):
        successors = [dice.randint(job + 1, min(count, job + 30))] if job < count else []
        demands = [dice.randint(1, 10) for _ in range(4)]
        lines.append(
            " ".join(map(str, [dice.randint(1, 10), *demands, len(successors), *successors]))
        )
    path = tmp_path / "hard.rcp"
    path.write_text("\n".join(lines) + "\n")
    return path


@pytest.fixture
def folder(tmp_path, hard_problem):
    """Eight small problems and, last in order, four hard ones."""
    for kind, numbers in {"easy": range(8), "hard": range(4)}.items():
        (tmp_path / "set" / kind).mkdir(parents=True)
        for number in numbers:
            # Two activities that cannot overlap.
            text = (
                f"2 1\n1\n{number + 1} 1 0\n2 1 0\n" if kind == "easy" else hard_problem.read_text()
            )
            (tmp_path / "set" / kind / f"{number}.rcp").write_text(text)
    return "set"


@pytest.fixture
def closed_pipe():
    """The writing end of a pipe that has lost its reader."""
    reader, writer = os.pipe()
    os.close(reader)
    yield writer
    os.close(writer)


@pytest.fixture
def start():
    """Starts the program without waiting for it, and ends it after the test."""
    processes = []

    def launch(*arguments, program=PROGRAM, **options):
        pipes = dict.fromkeys(["stdin", "stdout", "stderr"], subprocess.PIPE)
        command = [program, *map(str, arguments)]
        processes.append(subprocess.Popen(command, encoding="utf-8", **{**pipes, **options}))
        return processes[-1]

    yield launch
    for process in processes:
        with process:
            process.kill()


@pytest.fixture(scope="session")
def java():
    """Gives a class of Java or MPXJ by its name."""
    import jpype
    import mpxj  # noqa: F401 (it sets the class path)

    faulthandler.disable()  # The Java machine uses segmentation faults for its own ends.
    jpype.startJVM()
    return jpype.JClass


@pytest.fixture(scope="session")
def read_with_mpxj(java):
    """Reads a project file into the name, links, start and finish of each task, by UID."""
    reader = java("org.mpxj.reader.UniversalProjectReader")

    def moment(time):
        return time and datetime.datetime.fromisoformat(str(time)).isoformat()

    def links(task):
        return [
            (str(each.getPredecessorTask().getUniqueID()), str(each.getType()), str(each.getLag()))
            for each in task.getPredecessors()
        ]

    def read(path):
        return {
            str(task.getUniqueID()): (
                str(task.getName()),
                links(task),
                moment(task.getStart()),
                moment(task.getFinish()),
            )
            for task in reader().read(os.path.abspath(path)).getTasks()
        }

    return read


@pytest.fixture(scope="session")
def installed(tmp_path_factory):
    """The prefix of an installation, which has been moved since."""
    place = tmp_path_factory.mktemp("installed")
    subprocess.run(["cmake", "--install", PROGRAM.parent, "--prefix", place / "first"], check=True)
    return (place / "first").rename(place / "prefix")
