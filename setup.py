"""Has CMake build the extension module, so that the library has one description of its build."""
import os
import re
import shlex
import shutil
import sys
from pathlib import Path

import pybind11
from setuptools import Extension, setup  # type: ignore[import]
from setuptools.command.build_ext import build_ext  # type: ignore[import]

ROOT = Path(__file__).resolve().parent


class BuildWithCMake(build_ext):  # type: ignore[misc]
    def build_extension(self, extension: Extension) -> None:
        if shutil.which("cmake") is None:
            sys.exit("alternant needs CMake 3.21 or later, and a C++20 compiler")
        folder = Path(self.build_temp).resolve()
        # An earlier build may remember an interpreter, or a temporary environment, that is gone.
        (folder / "CMakeCache.txt").unlink(missing_ok=True)
        off = ("BUILD_TESTING", "BUILD_SHARED_LIBS", "ALTERNANT_TOOL", "ALTERNANT_FEC", "ALTERNANT_ISAL", "ALTERNANT_INSTALL")
        self.spawn(["cmake", "-S", str(ROOT), "-B", str(folder), "-DCMAKE_BUILD_TYPE=Release", "-DALTERNANT_PYTHON=ON",
                    f"-DPython_EXECUTABLE={sys.executable}", f"-DALTERNANT_PYBIND11_HEADERS={pybind11.get_include()}",
                    *(f"-D{option}=OFF" for option in off), *shlex.split(os.environ.get("CMAKE_ARGS", ""))])
        jobs = os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL") or str(os.cpu_count() or 1)
        self.spawn(["cmake", "--build", str(folder), "--config", "Release", "--parallel", jobs])
        target = Path(self.get_ext_fullpath(extension.name))
        target.parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(folder / "python" / "alternant" / target.name, target)


setup(version=".".join(re.findall(r"^#define \w+ (\d+)$", (ROOT / "include/alternant/version.h").read_text(), re.MULTILINE)),
      ext_modules=[Extension("alternant._native", [])], cmdclass={"build_ext": BuildWithCMake})
