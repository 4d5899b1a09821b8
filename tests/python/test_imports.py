"""The package's modules import each other in no circle, not even for their annotations."""
import ast
import graphlib
from collections.abc import Iterator
from pathlib import Path

import alternant

SOURCES = {path.stem: path for path in Path(alternant.__file__).parent.glob("*.py")}


def imported_by(path: Path) -> Iterator[str]:
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.ImportFrom) and node.level == 1:
            # `from . import name` takes a module, or else something that the package itself imports.
            for name in [node.module] if node.module else [alias.name for alias in node.names]:
                yield name if name in SOURCES or name == "_native" else "__init__"


def test_no_modules_import_each_other_in_a_circle():
    graph = {name: set(imported_by(path)) for name, path in SOURCES.items()}
    order = list(graphlib.TopologicalSorter(graph).static_order())  # A circle raises CycleError.
    assert order.index("_results") < order.index("_words") < order.index("__init__") < order.index("reedsolo")
