"""The shoulders of a shaft or spacer: the radius or undercut, chamfer and axial runout of each."""

from collections.abc import Iterator
from typing import NamedTuple

from gearcad.drawing.drafting import symbols
from gearcad.drawing.drafting.dimensions import within
from gearcad.drawing.drafting.figure import Option
from gearcad.drawing.drafting.marks import Mark
from gearcad.drawing.drafting.sheet_units import filled, length, zone
from gearcad.drawing.drafting.tables import Column, Row, table
from gearcad.drawing.requirements import abutment_runout
from gearcad.geometry.shaft_profile import Land, ShaftProfile

_RADIUS_SHORTFALL = 0.2
"""House rule: the tolerance of a fillet beside a bearing, as a share of its radius."""


class Shoulder(NamedTuple):
    """A face between two diameters, with the corner at its foot and the edge at its top."""

    thin: Land
    side: int
    """The end of `thin` at which it stands: 0 the left, 1 the right."""
    thick: Land | None
    """None for a pinion's teeth."""

    @property
    def z(self) -> float:
        return self.thin.high if self.side else self.thin.low

    @property
    def facing(self) -> int:
        """The way along x in which the face looks."""
        return -1 if self.side else 1

    @property
    def top(self) -> float:
        """The radius at which the flat face ends."""
        return (
            self.thick.end_points(1 - self.side)[0].real if self.thick else self.thin.ends[self.side].beyond
        )

    @property
    def corner(self) -> str:
        """The callout of the inner corner: its undercut or radius; empty if it is sharp."""
        step = self.thin.step
        if undercut := step.standard_undercut:
            return undercut.designation
        # A bearing's ring must clear the radius, so that may only be smaller.
        template = within(0, -_RADIUS_SHORTFALL * step.fillet, "R<>") if step.role == "bearing" else "R<>"
        return filled(template, step.fillet) if step.fillet else ""

    @property
    def edge(self) -> str:
        """The callout of the outer edge: its chamfer or a seal's lead-in; empty if it is sharp."""
        if not (self.thick and (step := self.thick.step).chamfer):
            return ""
        if step.role == "seal":
            return f"{step.chamfer_angle:g}° to Ø{length(2 * self.top)}"
        return f"{length(step.chamfer)} × 45°"

    @property
    def runout(self) -> float | None:
        """The axial runout of a face that locates a bearing or a hub.

        None where the larger step is a hub's seat: the hub overhangs that face, so it locates nothing.
        """
        flat = self.top - self.thin.end_points(self.side)[0].real > 1e-9
        return (
            abutment_runout(self.thin.step)
            if flat and not (self.thick and self.thick.step.role == "seat")
            else None
        )


def shoulders(profile: ShaftProfile) -> list[Shoulder]:
    found = []
    for land in profile.lands:
        for side, end in enumerate(land.ends):
            if end.beyond > land.radius and not land.is_flush(side):
                beside = (
                    each
                    for each in profile.lands
                    if (each.low == land.high if side else each.high == land.low)
                )
                found.append(Shoulder(land, side, next(beside, None)))
    return found


def shoulder_leaders(face: Shoulder, scale: float) -> Iterator[Iterator[Option]]:
    """Notes on the corner and the edge, above the axis or below it."""
    targets = []
    if face.corner:
        on_face, on_land = face.thin.end_points(face.side)[:2]
        center, corner = complex(on_face.real, on_land.imag), complex(on_land.real, on_face.imag)
        targets.append((face.corner, center + (corner - center) / 2**0.5))
    if face.thick and face.edge:
        targets.append((face.edge, sum(face.thick.end_points(1 - face.side)) / 2))
    for text, at in targets:
        yield symbols.note(
            text, [(scale * complex(at.imag, side * at.real), complex(face.facing, side)) for side in (1, -1)]
        )


def shoulder_table(profile: ShaftProfile, datums: str) -> list[Mark]:
    """Every shoulder's callouts, which would crowd the view as leaders. Empty if there are none."""
    rows: list[Row] = []
    for face in shoulders(profile):
        sizes = f"Ø{length(face.thin.diameter)}", f"Ø{length(face.thick.diameter)}" if face.thick else "teeth"
        cells = face.corner, face.edge, zone(face.runout) if face.runout else ""
        if any(cells):
            rows.append(
                (f"({length(face.z - profile.span[0])})", " to ".join(sizes[:: -face.facing]), *cells)
            )
    heading: list[Row] = [
        "Shoulders, measured from the left end",
        ("At", "Step", "Inner corner", "Outer edge", f"Axial runout to {datums}"),
    ]
    columns = [Column(20, 1), Column(34), Column(44), Column(30), Column(37, 0.5)]
    return table(columns, heading + rows) if rows else []
