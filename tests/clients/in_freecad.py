"""Run by freecadcmd: opens each STEP file in $GEARCAD_FILES, and writes what it finds to found.json."""

import json
import os
from pathlib import Path

import FreeCAD
import Import


def parts_in(path):
    document = FreeCAD.newDocument()
    # With merging on, FreeCAD 0.20 crashes on any assembly, even one of two boxes.
    Import.insert(str(path), document.Name, merge=False)
    parts = {
        part.Label: {
            "solids": len(part.Shape.Solids),
            "valid": part.Shape.isValid(),
            "volume": part.Shape.Volume,
            "position": list(part.Placement.Base),
        }
        for part in document.Objects
        if part.TypeId == "Part::Feature"
    }
    FreeCAD.closeDocument(document.Name)
    return parts


folder = Path(os.environ["GEARCAD_FILES"])
files = {path.name: parts_in(path) for path in folder.glob("*.step")}
(folder / "found.json").write_text(json.dumps({"version": ".".join(FreeCAD.Version()[:3]), "files": files}))
