"""What `cmake --install` and CPack deliver."""

import json
import shutil
from pathlib import Path

from program import PROGRAM, WORKSHOP, output


def test_the_example_builds_against_the_installed_package_alone(installed):
    shutil.copytree(installed / "share/doc/tightspan/docs/cpp-example", "example")
    output(
        "cmake", "-S", "example", "-B", "build", "-G", "Ninja", f"-DCMAKE_PREFIX_PATH={installed}"
    )
    output("cmake", "--build", "build")
    assert output("build/shed").endswith("makespan 7, bound 7\n")
    assert str(PROGRAM.parent) not in Path("build/build.ninja").read_text()


def test_the_debian_package_holds_a_program_that_runs(tmp_path):
    output("cpack", "--config", PROGRAM.parent / "CPackConfig.cmake", "-B", tmp_path)
    (package,) = tmp_path.glob("tightspan_*.deb")
    assert "coinor-libcbc" in output("dpkg-deb", "--field", package, "Depends")
    output("dpkg-deb", "--extract", package, "root")
    assert json.loads(output("root/usr/bin/tightspan", "solve", WORKSHOP, "--json"))["bound"] == 22
    assert list(Path("root/usr").rglob("tightspanConfig.cmake"))
    assert Path("root/usr/include/tightspan/tightspan.hpp").exists()
