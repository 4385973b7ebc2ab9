"""STEP files: plain AP214 in millimetres."""

import io
import re
import threading
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from os import PathLike
from pathlib import Path

import cadquery as cq
from cadquery.occ_impl.assembly import setColor
from OCP.APIHeaderSection import APIHeaderSection_MakeHeader
from OCP.IFSelect import IFSelect_ReturnStatus
from OCP.Interface import Interface_Static
from OCP.Message import Message
from OCP.Resource import Resource_DataMapOfAsciiStringAsciiString
from OCP.STEPCAFControl import STEPCAFControl_Controller, STEPCAFControl_Writer
from OCP.STEPControl import STEPControl_AsIs, STEPControl_Reader, STEPControl_Writer
from OCP.TCollection import TCollection_AsciiString, TCollection_ExtendedString, TCollection_HAsciiString
from OCP.TDataStd import TDataStd_Name
from OCP.TDF import TDF_Label
from OCP.TDocStd import TDocStd_Document
from OCP.XCAFDoc import XCAFDoc_DocumentTool

from gearcad.cad.files import write_file
from gearcad.cad.validity import volume_if_sound, volume_tested_whole
from gearcad.errors import CheckError, OutputError

PRODUCT = "gearcad product"
"""An assembly's children with one shape, and one name under this key of their metadata, are written once."""

_DONE = IFSelect_ReturnStatus.IFSelect_RetDone
_SETTINGS = {
    "xstep.cascade.unit": "MM",
    "write.step.unit": "MM",
    "write.step.schema": "AP214IS",
    # The placeholder for a lone solid's name.
    "write.step.product.name": "@0@",
    "write.step.assembly": "Auto",
    "write.step.nonmanifold": "OFF",
    "write.precision.mode": "Max",
    # Readers work out pcurves for themselves, and they would about double the file.
    "write.surfacecurve.mode": "Off",
}
_SKIPPED_REPAIRS = (
    "FixNonAdjacentIntersectingEdgesMode",
    "FixIntersectingWiresMode",
    "FixShellOrientationMode",
)
"""The usual reading leaves these out. They would hide a fault, and the first is slow on many teeth."""
_ALL_REPAIRS = ("FixSolidMode", "FixSameParameterMode", "FixVertexToleranceMode", "FixVertexPositionMode")
"""The quick reading turns these off: the solid stays as the file describes it, with no pcurves."""
_SETTINGS_IN_USE = threading.RLock()
"""Without it, a second thread would save our settings as the caller's, and restore the wrong ones."""


@contextmanager
def _own_settings() -> Iterator[None]:
    """Apply our settings and silence OCCT for a while. Both are global, so the caller's are restored."""
    STEPCAFControl_Controller.Init_s()
    messenger = Message.DefaultMessenger_s()
    printers = list(messenger.Printers())
    before = {name: Interface_Static.CVal_s(name) for name in _SETTINGS}
    try:
        for printer in printers:
            messenger.RemovePrinter(printer)
        for name, value in _SETTINGS.items():
            Interface_Static.SetCVal_s(name, value)
        yield
    finally:
        for name, value in before.items():
            Interface_Static.SetCVal_s(name, value)
        for printer in printers:
            messenger.AddPrinter(printer)


class _Document:
    """An XCAF document whose names are placeholders, since OCCT does not escape all that a name may hold."""

    def __init__(self) -> None:
        self.wrapped = TDocStd_Document(TCollection_ExtendedString("BinXCAF"))
        self.shapes = XCAFDoc_DocumentTool.ShapeTool_s(self.wrapped.Main())
        self.names: list[str] = []
        self._written: set[cq.Shape] = set()
        self._shared: dict[tuple[str, cq.Shape], TDF_Label] = {}

    def _name(self, label: TDF_Label, name: str) -> None:
        TDataStd_Name.Set_s(label, TCollection_ExtendedString(f"@{len(self.names)}@"))
        self.names.append(name)

    def add_part(self, shape: cq.Shape, name: str, color: cq.Color | None = None) -> TDF_Label:
        # FreeCAD drops the names of a product's second and later uses, so each part is a product of its own.
        own = shape.copy() if shape in self._written else shape
        self._written.add(shape)
        label, placed = self.shapes.NewShape(), not own.wrapped.Location().IsIdentity()
        # The writer drops a product's own location, but not that of a compound's member.
        self.shapes.SetShape(label, (cq.Compound.makeCompound([own]) if placed else own).wrapped)
        self._name(label, name)
        if color:
            setColor(label, color, XCAFDoc_DocumentTool.ColorTool_s(self.wrapped.Main()))
        return label

    def add_assembly(self, assembly: cq.Assembly, name: str, place: cq.Location) -> TDF_Label:
        label = self.shapes.NewShape()
        self._name(label, name)
        members = [(self.add_part(shape, name, assembly.color), name, place) for shape in assembly.shapes]
        for child in assembly.children:
            shapes = list(child.shapes)
            if child.children or len(shapes) != 1:
                member = self.add_assembly(child, child.name, cq.Location())
            elif product := child.metadata.get(PRODUCT):
                if (product, shapes[0]) not in self._shared:
                    self._shared[product, shapes[0]] = self.add_part(shapes[0], product, child.color)
                member = self._shared[product, shapes[0]]
            else:
                member = self.add_part(shapes[0], child.name, child.color or assembly.color)
            members.append((member, child.name, place * child.loc))
        for member, member_name, location in members:
            self._name(self.shapes.AddComponent(label, member, location.wrapped), member_name)
        self.shapes.UpdateAssemblies()
        return label


def _encode(text: str) -> bytes:
    """Text as the inside of a STEP string (ISO 10303-21, 6.4.3)."""

    def escape(found: re.Match[str]) -> str:
        wide = ord(found[0][0]) > 0xFFFF
        digits = "".join(f"{ord(letter):0{8 if wide else 4}X}" for letter in found[0])
        return f"\\X{4 if wide else 2}\\{digits}\\X0\\"

    # The apostrophe and the backslash are escaped too: readers differ on their doubled forms.
    return re.sub(r"[\U00010000-\U0010ffff]+|[\x00-\x1f'\\\x7f-\uffff]+", escape, text).encode("ascii")


def _text(writer: STEPControl_Writer, transferred: bool, name: str) -> bytes:
    """The file's content, with the placeholder of the first name in its header."""
    stream, header = io.BytesIO(), APIHeaderSection_MakeHeader(writer.Model())
    header.SetName(TCollection_HAsciiString("@0@"))
    header.SetOriginatingSystem(TCollection_HAsciiString("gearcad"))
    if not transferred or writer.WriteStream(stream) != _DONE:
        raise OutputError(f"{name!r} could not be turned into STEP. Please report this.")
    return stream.getvalue()


def _one_solid(solid: cq.Solid, name: str) -> tuple[bytes, list[str]]:
    """The text, and the name for its placeholder. With no XCAF document, this takes a third less time."""
    with _SETTINGS_IN_USE, _own_settings():
        writer = STEPControl_Writer()
        status = writer.Transfer(solid.wrapped, STEPControl_AsIs, compgraph=False)
        text = _text(writer, status == _DONE, name)
    # OCCT numbers its products.
    return re.sub(rb"@0@ \d+", b"@0@", text, count=2), [name]


def _products(model: cq.Shape | cq.Assembly, name: str) -> tuple[bytes, list[str]]:
    """The text, and the names for its placeholders."""
    document = _Document()
    if isinstance(model, cq.Assembly):
        document.add_assembly(model, name, model.loc)
    else:
        document.add_part(model, name)
    with _SETTINGS_IN_USE, _own_settings():
        writer = STEPCAFControl_Writer()
        transferred = writer.Transfer(document.wrapped)
        text = _text(writer.ChangeWriter(), transferred, name)
    # OCCT's reader takes a name with no ASCII letter for blank, and shows the occurrence's id in its place.
    return re.sub(rb"(USAGE_OCCURRENCE\(\s*')\d+(',\s*'(@\d+@))", rb"\1\3\2", text), document.names


def write_step(model: cq.Shape | cq.Assembly, path: str | PathLike[str], name: str | None = None) -> None:
    """Write a solid or an assembly. `name` is the product's: by default the assembly's own, or "part"."""
    name = name or (model.name if isinstance(model, cq.Assembly) else "part")
    if isinstance(model, cq.Solid) and model.wrapped.Location().IsIdentity():
        text, names = _one_solid(model, name)
    else:
        text, names = _products(model, name)
    write_file(path, re.sub(rb"@(\d+)@", lambda found: _encode(names[int(found[1])]), text))


def _read(path: str | PathLike[str], skipped_repairs: Iterable[str]) -> cq.Shape:
    try:
        stream = io.BytesIO(Path(path).read_bytes())
    except OSError as error:
        raise CheckError(f"{path} could not be read back: {error.strerror}.") from error
    with _SETTINGS_IN_USE, _own_settings():
        reader = STEPControl_Reader()
        parsed = reader.ReadStream("", stream) == _DONE
        repairs = Resource_DataMapOfAsciiStringAsciiString()
        for name in skipped_repairs:
            repairs.Bind(TCollection_AsciiString(f"FixShape.{name}"), TCollection_AsciiString("0"))
        reader.SetShapeFixParameters(repairs)
        if not (parsed and reader.TransferRoots()) or reader.OneShape().IsNull():
            raise CheckError(f"{path} holds no shape that can be read as STEP. Export it again.")
        return cq.Shape.cast(reader.OneShape())


def read_step(path: str | PathLike[str]) -> cq.Shape:
    """All that a STEP file holds, in millimetres: a solid, or a compound of them."""
    return _read(path, _SKIPPED_REPAIRS)


def _volume_if_valid(solid: cq.Solid) -> float | None:
    return solid.Volume() if solid.isValid() else None


def _total_volume(shape: cq.Shape, weigh: Callable[[cq.Solid], float | None]) -> float | None:
    """Of all the solids, in mm³; None if there is none, or if `weigh` refuses one."""
    # A product that is used many times is looked at once.
    solids, total = Counter(solid.located(cq.Location()) for solid in shape.Solids()), 0.0
    for solid, uses in solids.items():
        if (volume := weigh(solid)) is None:
            return None
        total += uses * volume
    return total if solids else None


def step_volume(path: str | PathLike[str], whole: bool = False) -> float:
    """The volume in mm³ of the solids in a STEP file, which must all be valid.

    The file is first taken as it stands, which is quick. If that shows a fault, OCCT's usual reading decides.

    Ask for `whole` to compare the result with a solid's own `Volume()`. That can be 0.1 % out on a wavy
    spline, and only the same integration of every face repeats its error.
    """
    volume = _total_volume(_read(path, _ALL_REPAIRS), volume_tested_whole if whole else volume_if_sound)
    volume = volume or _total_volume(read_step(path), _volume_if_valid)
    if volume is None:
        raise CheckError(f"{path} does not read back as valid solids. Do not use it, and please report this.")
    return volume
