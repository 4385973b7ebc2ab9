"""Run in CQ-editor's environment: renders each script twice in its main window."""

import sys
import time
import traceback
from pathlib import Path

from cq_editor import __version__
from cq_editor.__main__ import MainWindow, app


def render(window, script):
    """The volume of what the object tree shows."""
    debugger, errors = window.components["debugger"], []
    debugger.sigTraceback.connect(lambda error, _: errors.append(error))
    assert debugger.preferences["Reload imported modules"]
    debugger.render()
    app.processEvents()
    for error in filter(None, errors):
        traceback.print_exception(*error)
    assert errors == [None], f"{script.name} raised an error"
    tree = window.components["object_tree"].CQ
    assert [tree.child(row).text(0) for row in range(tree.childCount())] == [script.stem]
    shown = tree.child(0).shape
    solids = (shown.toCompound() if hasattr(shown, "toCompound") else shown.val()).Solids()
    assert solids and all(solid.isValid() for solid in solids)
    return sum(solid.Volume() for solid in solids)


def main():
    window = MainWindow()
    window.show()
    app.processEvents()
    for script in map(Path, sys.argv[1:]):
        window.components["editor"].load_from_file(str(script))
        start = time.perf_counter()
        first, second = render(window, script), render(window, script)
        assert first == second
        assert "gearcad" not in sys.modules, "the second render did not start afresh"
        seconds = time.perf_counter() - start
        print(f"CQ-editor {__version__}: {script.name} rendered twice in {seconds:.1f} s, {first:.0f} mm³")


if __name__ == "__main__":
    main()
