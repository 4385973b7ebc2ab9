"""The example in each formula's docstring runs."""

import doctest
import importlib
import pkgutil

import pytest

import gearcad.elements
import gearcad.rating
import gearcad.reducer

EXAMPLES = [
    example
    for package in (gearcad.elements, gearcad.rating, gearcad.reducer)
    for module in pkgutil.walk_packages(package.__path__, f"{package.__name__}.")
    for example in doctest.DocTestFinder().find(importlib.import_module(module.name))
    if example.examples
]


@pytest.mark.parametrize("example", EXAMPLES, ids=lambda example: example.name)
def test_docstring_example(example):
    assert doctest.DocTestRunner().run(example).failed == 0
