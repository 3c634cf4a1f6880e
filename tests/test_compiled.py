import os
import subprocess
import sys

import sheerline
from sheerline.cli.compiling import compile_sailing
from sheerline.compiled import source_digest
from sheerline.examples import example_path
from sheerline.sailing.solver import solve

_PROGRAM = """
from sheerline import compiled
compiled.on_compile.append(lambda module: print("compiling"))
@compiled.kernel
def twice(x):
    return 2 * x
print(twice(21))
"""
_WAITING_PROGRAM = """
import subprocess, sys
from sheerline import compiled
if len(sys.argv) == 1:
    compiled.before_compile.append(lambda module: subprocess.run([sys.executable, __file__, "helper"]))
@compiled.kernel
def twice(x):
    return 2 * x
print(twice(21), "loaded" if twice.stats.cache_hits else "compiled")
"""


def test_a_change_to_an_indirect_import_changes_the_cache_key(tmp_path):
    (tmp_path / "room").mkdir()
    (tmp_path / "top.py").write_text("from sheerline.room import (\n    middle,\n)\n")
    (tmp_path / "room" / "middle.py").write_text("from sheerline.bottom import G\n")
    (tmp_path / "bottom.py").write_text("G = 9.8\n")
    (tmp_path / "other.py").write_text("")
    before = source_digest(tmp_path / "top.py", tmp_path)
    (tmp_path / "other.py").write_text("X = 1\n")
    assert source_digest(tmp_path / "top.py", tmp_path) == before
    (tmp_path / "bottom.py").write_text("G = 9.9\n")
    assert source_digest(tmp_path / "top.py", tmp_path) != before


def test_a_kernel_is_compiled_once_and_kept_outside_its_own_folder(tmp_path):
    (tmp_path / "program.py").write_text(_PROGRAM)
    environment = os.environ | {"SHEERLINE_CACHE": str(tmp_path / "cache")}
    command = [sys.executable, str(tmp_path / "program.py")]
    runs = [subprocess.check_output(command, env=environment, text=True).split() for _ in range(2)]
    assert runs == [["compiling", "42"], ["42"]]
    assert not (tmp_path / "__pycache__").exists()


def test_a_kernel_that_another_process_compiles_meanwhile_is_not_compiled_again(tmp_path):
    (tmp_path / "program.py").write_text(_WAITING_PROGRAM)
    environment = os.environ | {"SHEERLINE_CACHE": str(tmp_path / "cache")}
    printed = subprocess.check_output([sys.executable, str(tmp_path / "program.py")], env=environment, text=True)
    assert printed.splitlines() == ["42 compiled", "42 loaded"]


def test_the_helper_compiles_the_very_solver_that_an_analysis_calls():
    sheerline.analyze(sheerline.load_boat(example_path("sharpie")), "sailing.regatta_time")
    compile_sailing()
    assert len(solve.signatures) == 1
