"""No module imports itself through others, not even inside a function or for type checking."""

from graphlib import TopologicalSorter

import grimp
import pytest


@pytest.fixture(scope="module")
def graph():
    return grimp.build_graph("gearcad", exclude_type_checking_imports=False, cache_dir=None)


@pytest.mark.parametrize("folder", ["cli", "geometry", "rating", "elements", "reducer"])
def test_a_folder_has_no_import_circle(graph, folder):
    modules = {f"gearcad.{folder}", *graph.find_descendants(f"gearcad.{folder}")}
    imports = {name: graph.find_modules_directly_imported_by(name) & modules for name in modules}
    # A circle raises CycleError, which names its modules.
    assert set(TopologicalSorter(imports).static_order()) == modules
