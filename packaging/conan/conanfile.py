"""The library as a Conan 2 package, made from this checkout: conan create packaging/conan -s compiler.cppstd=20"""
# mypy: disable-error-code=import, allow-subclassing-any
import re
from pathlib import Path

from conan import ConanFile
from conan.tools.build import check_min_cppstd, stdcpp_library
from conan.tools.cmake import CMake, CMakeToolchain, cmake_layout
from conan.tools.files import copy, rmdir

SOURCES = ("CMakeLists.txt", "LICENSE", "README.md", "cmake/*", "codes/*", "docs/*", "include/*", "lib/*", "support/*")


class Alternant(ConanFile):
    name = "alternant"
    description = "Reed-Solomon, BCH and Goppa decoders"
    license = "MIT"
    package_type = "library"
    settings = ("os", "arch", "compiler", "build_type")
    options = {"shared": [True, False]}
    default_options = {"shared": False}

    def _checkout(self) -> Path:
        return Path(self.recipe_folder).parents[1]

    def set_version(self) -> None:
        header = (self._checkout() / "include/alternant/version.h").read_text(encoding="utf-8")
        self.version = ".".join(re.findall(r"^#define \w+ (\d+)$", header, re.MULTILINE))

    def export_sources(self) -> None:
        for pattern in SOURCES:
            copy(self, pattern, self._checkout(), self.export_sources_folder)

    def validate(self) -> None:
        check_min_cppstd(self, 20)

    def layout(self) -> None:
        cmake_layout(self)

    def generate(self) -> None:
        toolchain = CMakeToolchain(self)
        for part in ("BUILD_TESTING", "ALTERNANT_TOOL", "ALTERNANT_FEC", "ALTERNANT_ISAL"):
            toolchain.cache_variables[part] = False
        toolchain.generate()

    def build(self) -> None:
        cmake = CMake(self)
        cmake.configure()
        cmake.build()

    def package(self) -> None:
        CMake(self).install()
        package = Path(self.package_folder)
        copy(self, "LICENSE", self.source_folder, package / "licenses")
        # Conan writes its own files for CMake and pkg-config.
        for folder in ("lib/cmake", "lib/pkgconfig", "share"):
            rmdir(self, package / folder)

    def package_info(self) -> None:
        self.cpp_info.libs = ["alternant"]
        if self.options.get_safe("shared"):  # type: ignore[attr-defined]
            return
        # A program in C does not link the C++ runtime by itself.
        self.cpp_info.system_libs = [runtime] if (runtime := stdcpp_library(self)) else []
        if self.settings.get_safe("os") in ("Linux", "FreeBSD"):  # type: ignore[attr-defined]
            self.cpp_info.system_libs += ["m", "pthread"]
