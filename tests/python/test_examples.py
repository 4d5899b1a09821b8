"""Runs the examples of the docstrings and of the manual."""
import doctest
import importlib
import pkgutil
from pathlib import Path

import pytest

import alternant

ROOT = Path(__file__).resolve().parents[2]
PAGES = [str(page.relative_to(ROOT)) for page in [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
         if "```pycon" in page.read_text()]


def test_docstrings():
    modules = ["alternant", *(module.name for module in pkgutil.iter_modules(alternant.__path__, "alternant."))]
    results = [doctest.testmod(importlib.import_module(name)) for name in modules]
    assert sum(result.failed for result in results) == 0 and sum(result.attempted for result in results) > 80


@pytest.mark.parametrize("page", PAGES)
def test_the_manual(page):
    text = (ROOT / page).read_text().replace("```", "\n")
    result = doctest.DocTestRunner().run(doctest.DocTestParser().get_doctest(text, {}, page, page, 0))
    assert result.failed == 0 and result.attempted > 0
