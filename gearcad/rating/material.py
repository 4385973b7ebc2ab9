"""A material as the spec gives it (`Material`), and with every property filled in (`MaterialData`).

A steel or iron is resolved in four steps: its name gives its possible states of heat treatment; treatment and
hardness choose one of them; the hardness caps the quality; and that state's class in ISO 6336-5 then gives
the endurance limits. A plastic takes its limits from VDI 2736-2, or from the user.
"""

from typing import Annotated, Literal

from pydantic import BeforeValidator, Field

from gearcad.errors import InputError
from gearcad.model import Model, canonical_name
from gearcad.rating.hardness import Hardness, in_scale
from gearcad.rating.material_names import RATED, Designation, identify, unknown_material
from gearcad.rating.plastics.grades import GRADES
from gearcad.standards import material_classes
from gearcad.standards.densities import PLASTICS, STEELS_AND_IRONS, UNRATED
from gearcad.standards.material_classes import CLASSES, QUALITIES, Group
from gearcad.standards.materials import FALLBACKS, MATERIALS, NamedMaterial, State, Treatment
from gearcad.units import Count, Density, Number, Stress, Temperature

SURFACE_TREATMENTS = ("case_hardened", "induction_hardened", "nitrided", "nitrocarburized")
_PLASTIC_TREATMENTS = ("untreated", "printed")

_SYNONYMS = {
    "normalised": "normalized",
    "tempered": "through_hardened",
    "quenched_and_tempered": "through_hardened",
    "hardened_and_tempered": "through_hardened",
    "carburized": "case_hardened",
    "carburised": "case_hardened",
    "carbonitrided": "case_hardened",
    "flame_hardened": "induction_hardened",
    "nitrocarburised": "nitrocarburized",
    **dict.fromkeys(("moulded", "molded"), "untreated"),
    "3d_printed": "printed",
}
_USUAL_CORE = "250 HB"
_SOFTER, _HARDER = 0.85, 1.35
"""How far outside its class's range a uniform hardness may lie, and still be rated with a note."""
_HARDER_SURFACE = 1.15
LEAST_MQ_CORE = 25
"""In HRC. A softer core under a carburized case gets the bending limit of ML."""
_YIELD_PER_LIMIT = 1.5
"""A house rule for a plastic with the user's own limits: it yields at no less than this times σ_FlimN."""


def _name(given: object) -> object:
    return str(given) if isinstance(given, int) and not isinstance(given, bool) else given


def _treatment(given: object) -> object:
    return _SYNONYMS.get(canonical_name(given), canonical_name(given)) if isinstance(given, str) else given


def _upper(given: object) -> object:
    return given.strip().upper() if isinstance(given, str) else given


Quality = Annotated[Literal["ML", "MQ", "ME"], BeforeValidator(_upper)]


class MaterialData(Model):
    """Everything that a rating needs to know of one gear's material. Stresses are in MPa."""

    name: str
    treatment: Treatment
    hardness: Hardness | Literal[""]
    """Empty for a plastic; likewise `core_hardness`."""
    core_hardness: Hardness | Literal[""]
    quality: Quality
    group: Group
    contact_limit: float
    """σ_Hlim of ISO 6336-5, or the user's own. Of a plastic, at 20 °C and 10⁸ cycles; likewise the next."""
    bending_limit: float
    """σ_Flim of ISO 6336-5, or the user's own."""
    own_limits: tuple[bool, bool]
    """Whether the user gave the contact limit, and the bending limit."""
    yield_strength: float
    density: float
    elastic_modulus: float
    poisson_ratio: float
    notes: tuple[str, ...] = ()
    agma_grade: int = 1
    max_temperature: float | None = None
    """The user's own, for a plastic; likewise `wear_coefficient`."""
    wear_coefficient: float | None = None

    @property
    def plastic(self) -> bool:
        return self.group == "plastic"

    @property
    def brinell(self) -> float:
        return in_scale(self.hardness, "HB")

    @property
    def surface_hardened(self) -> bool:
        return self.treatment in SURFACE_TREATMENTS

    @property
    def description(self) -> str:
        """The treatment as a drawing states it: "case hardened, 60 HRC"."""
        return ", ".join(filter(None, (self.treatment.replace("_", " "), self.hardness)))


class Material(Model):
    """A steel, iron or plastic. What is left out follows from the rest; by default 42CrMo4 at 300 HB."""

    name: Annotated[str, BeforeValidator(_name), Field(min_length=1, max_length=80)] | None = None
    treatment: Annotated[Treatment, BeforeValidator(_treatment)] | None = None
    hardness: Hardness | None = None
    """Of the flank's surface."""
    core_hardness: Hardness | None = None
    """Under a hardened surface."""
    quality: Quality | None = None
    """Of ISO 6336-5; MQ by default."""
    agma_grade: Annotated[Count, Field(ge=1, le=3)] | None = None
    """The steel's metallurgical grade in AGMA 2101; 1 by default."""
    contact_limit: Annotated[Stress, Field(ge=1, le=3000)] | None = None
    """σ_Hlim; under AGMA, the allowable stress number s_ac."""
    bending_limit: Annotated[Stress, Field(ge=1, le=1500)] | None = None
    """σ_Flim, which under ISO 6336 and VDI 2736 is half of the root's strength; under AGMA, s_at."""
    yield_strength: Annotated[Stress, Field(ge=1, le=3000)] | None = None
    density: Annotated[Density, Field(ge=500, le=25_000)] | None = None
    elastic_modulus: Annotated[Stress, Field(ge=100, le=700_000)] | None = None
    poisson_ratio: Annotated[Number, Field(ge=0, lt=0.5)] | None = None
    max_temperature: Annotated[Temperature, Field(ge=20, le=300)] | None = None
    """Of a plastic's flanks, in °C."""
    wear_coefficient: Annotated[Number, Field(ge=0.001, le=10_000)] | None = None
    """A plastic's k_W against its mate, in 10⁻⁶ mm³/(N·m)."""

    def over(self, base: "Material") -> "Material":
        """This gear's values, completed from `base`, the table for both gears.

        A gear of another material inherits only quality and AGMA grade, and a plastic one nothing from a
        metal. A gear with another treatment inherits neither hardness nor limits.
        """
        own = {name: value for name, value in self if value is not None}
        inherited = dict(base)
        if self.name and base.name and _identity(self.name) != _identity(base.name):
            inherited = {"quality": base.quality, "agma_grade": base.agma_grade}
        elif self.is_plastic and not base.is_plastic and (base.name or base.treatment or base.hardness):
            inherited = {}
        elif self.treatment and self.treatment != base._implied_treatment(self.treatment):
            inherited |= dict.fromkeys(("hardness", "core_hardness", "contact_limit", "bending_limit"))
        return Material.from_dict(inherited | own)

    def _implied_treatment(self, otherwise: Treatment) -> Treatment:
        """The treatment that is given, or that the hardness implies."""
        if self.treatment or not self.hardness:
            return self.treatment or otherwise
        try:
            return self._find_state()[2].treatment
        except InputError:
            return otherwise

    @property
    def is_plastic(self) -> bool:
        """The treatment decides, if there is one; a hardness means a metal; and else the name decides."""
        if self.treatment or self.hardness:
            return self.treatment in _PLASTIC_TREATMENTS
        return bool(self.name and _identity(self.name).name in PLASTICS)

    def _resolved_plastic(self) -> MaterialData:
        name = _identity(self.name or "plastic").name
        if name in RATED or (name in UNRATED and name not in PLASTICS):
            raise InputError(f"treatment is {self.treatment}, which is for plastics, but {name} is a metal.")
        if self.hardness or self.core_hardness:
            raise InputError(f"{name} is a plastic, whose rating uses no hardness. Leave that out.")
        stock, printed = PLASTICS.get(name), self.treatment == "printed"
        grade = None if printed else GRADES.get(name)
        contact = self.contact_limit or (grade and grade.contact_limit)
        bending = self.bending_limit or (grade and grade.bending_limit)
        if not (contact and bending):
            raise InputError(
                f"{'Printed ' * printed}{name} cannot be rated by name: gearcad has trustworthy fatigue "
                f"strengths only for moulded or cut {' and '.join(GRADES)}. Give contact_limit and "
                "bending_limit from your own tests. `gearcad gear` makes it with no rating."
            )
        density, modulus = self.density or (stock and stock.density), self.elastic_modulus
        if not (density and (modulus := modulus or (stock and stock.elastic_modulus))):
            raise InputError(f"{name!r} is not a known plastic. Give its density and elastic_modulus too.")
        usual_yield = grade.yield_strength if grade else _YIELD_PER_LIMIT * bending
        return MaterialData(
            name=name,
            treatment="printed" if printed else "untreated",
            hardness="",
            core_hardness="",
            quality="MQ",
            group="plastic",
            contact_limit=contact,
            bending_limit=bending,
            own_limits=(self.contact_limit is not None, self.bending_limit is not None),
            yield_strength=self.yield_strength or usual_yield,
            density=density,
            elastic_modulus=modulus,
            poisson_ratio=(grade.poisson_ratio if grade else 0.35)
            if self.poisson_ratio is None
            else self.poisson_ratio,
            max_temperature=self.max_temperature,
            wear_coefficient=self.wear_coefficient,
        )

    def resolved(self) -> MaterialData:
        """With every property filled in.

        ISO 6336-5 gives alloy steel of quality MQ σ_Hlim = 1.313 HV + 373 and σ_Flim = 0.425 HV + 187:

        >>> steel = Material(name="42CrMo4", hardness="300 HV").resolved()
        >>> print(f"{steel.contact_limit:.1f} {steel.bending_limit:.1f}")
        766.9 314.5
        """
        if self.is_plastic:
            return self._resolved_plastic()
        for key in ("max_temperature", "wear_coefficient"):
            if getattr(self, key):
                raise InputError(f"{key} is for plastics. Give it in the table of the plastic gear alone.")
        name, entry, state = self._find_state()
        hardness = self.hardness or state.hardness
        on_surface = state.treatment in SURFACE_TREATMENTS
        if self.core_hardness and not on_surface:
            raise InputError(
                f"core_hardness needs a hardened surface, but {name} is {_words(state)}. "
                "Give a treatment such as case_hardened, or leave core_hardness out."
            )
        quality, notes = self._fit_quality(state, hardness)
        contact, bending = self._class_limits(entry, state, hardness, quality)
        # The yield strength of a steel without a hard case grows in proportion to its hardness.
        harder = 1.0 if on_surface else in_scale(hardness, "HB") / in_scale(state.hardness, "HB")
        return MaterialData(
            name=name,
            treatment=state.treatment,
            hardness=hardness,
            core_hardness=self.core_hardness or (_USUAL_CORE if on_surface else hardness),
            quality=quality,
            group=CLASSES[state.iso_class].group,
            contact_limit=self.contact_limit or contact,
            bending_limit=self.bending_limit or bending,
            own_limits=(self.contact_limit is not None, self.bending_limit is not None),
            yield_strength=self.yield_strength or round(state.yield_strength * harder),
            density=self.density or entry.density,
            elastic_modulus=self.elastic_modulus or entry.elastic_modulus,
            poisson_ratio=0.3 if self.poisson_ratio is None else self.poisson_ratio,
            notes=self._stiffness_notes()
            if self._own_limits
            else tuple(f"{name} at {hardness} {note}" for note in notes),
            agma_grade=self.agma_grade or 1,
        )

    @property
    def _own_limits(self) -> bool:
        return bool(self.contact_limit and self.bending_limit)

    def _candidates(self) -> list[tuple[str, NamedMaterial]]:
        """The materials that this may be. Without a rated name, they are the usual one of each class."""
        if not self.name:
            return [(each, MATERIALS[each]) for each in FALLBACKS]
        known = identify(self.name)
        if known and known.name in RATED:
            return [(known.name, self._as_delivered(known))]
        if not self._own_limits:
            raise _not_rated(self.name, known)
        if not (self.treatment or self.hardness):
            raise InputError(
                f"{self.name!r} is not a material that gearcad rates, and its life curves depend on its "
                "treatment. Give treatment or hardness as well."
            )
        own = [MATERIALS[each] for each in FALLBACKS]
        return [
            (self.name, each._replace(density=UNRATED[known.name].density) if known else each) for each in own
        ]

    def _as_delivered(self, known: Designation) -> NamedMaterial:
        """The entry, with the state that a suffix such as +N names as its usual one."""
        entry = RATED[known.name]
        if self.treatment or not known.condition:
            return entry
        states = sorted(entry.states, key=lambda state: state.treatment != known.treatment)
        if states[0].treatment != known.treatment:
            raise InputError(
                f"{self.name!r} tells how the bar is delivered, and {known.name} is not rated in that state. "
                f"Give the gear's treatment: {', '.join(state.treatment for state in states)}."
            )
        return entry._replace(states=tuple(states))

    def _stiffness_notes(self) -> tuple[str, ...]:
        """A warning for a metal such as bronze, which has the user's own limits but no modulus."""
        known = identify(self.name) if self.name else None
        if self.elastic_modulus or not known or known.name in RATED or known.name in STEELS_AND_IRONS:
            return ()
        return (f"{self.name} is rated with the stiffness of steel. Give its elastic_modulus.",)

    def _find_state(self) -> tuple[str, NamedMaterial, State]:
        """The state of heat treatment: the first whose class covers the hardness, or else the nearest."""
        every = [(name, entry, state) for name, entry in self._candidates() for state in entry.states]
        choices = [each for each in every if self.treatment in (None, each[2].treatment)]
        if not choices:
            known = ", ".join(state.treatment for _, _, state in every)
            raise InputError(f"treatment is {self.treatment}, but {every[0][0]} takes {known}. Choose one.")
        if not self.hardness:
            return choices[0]
        if not self.treatment:
            # Only a treatment that a shop would infer from the hardness: no thin case that was not named.
            thin = ("nitrided", "nitrocarburized")
            choices = [
                each for each in choices if each[2].treatment not in thin or each[2] is each[1].states[0]
            ]
        hardness = self.hardness
        best = min(choices, key=lambda each: _out_of_range(each[2], hardness))
        if _out_of_range(best[2], hardness) > 1 and not self._own_limits:
            ranges = dict.fromkeys(f"{_words(state)} {_range_text(state)}" for _, _, state in choices)
            raise InputError(
                f"hardness is {hardness}, but ISO 6336-5 rates {self.name or 'steel'} only as "
                f"{'; '.join(ranges)}. Change the hardness or the treatment, or give contact_limit and "
                "bending_limit."
            )
        return best

    def _fit_quality(self, state: State, hardness: str) -> tuple[Quality, list[str]]:
        """The quality asked for, or the best below it that the hardness reaches; with notes for the user."""
        table, wanted = CLASSES[state.iso_class], self.quality or "MQ"
        number = in_scale(hardness, table.scale)
        level = QUALITIES.index(wanted)
        # A lower quality helps only while its range of hardness reaches lower.
        while level and table.contact[level].softest > max(number, table.contact[0].softest):
            level -= 1
        line, notes = table.contact[level], []
        if QUALITIES[level] != wanted and not self._own_limits:
            notes.append(f"is too soft for quality {wanted}, and is rated as {QUALITIES[level]}.")
        if number < line.softest:
            notes.append(f"is below its class's {line.softest:g} {table.scale}: its limits are extrapolated.")
        if number > line.hardest + 1:
            notes.append(f"is rated as {line.hardest:g} {table.scale}, the top of its class in ISO 6336-5.")
        return (wanted if self._own_limits else QUALITIES[level]), notes

    def _class_limits(
        self, entry: NamedMaterial, state: State, hardness: str, quality: Quality
    ) -> tuple[float, float]:
        """σ_Hlim and σ_Flim of ISO 6336-5. In carburized steel of quality MQ, σ_Flim depends on the core."""
        table, level = CLASSES[state.iso_class], QUALITIES.index(quality)
        number = in_scale(hardness, table.scale)
        contact, bending = table.contact[level].at(number), table.bending[level].at(number)
        if table.group == "Eh" and quality == "MQ":
            core = in_scale(self.core_hardness, "HRC") if self.core_hardness else LEAST_MQ_CORE
            if core >= material_classes.HARD_CORE:
                bending = material_classes.HARD_CORE_BENDING
            elif core < LEAST_MQ_CORE:
                bending = table.bending[0].at(number)
            elif entry.deep_hardening:
                bending = material_classes.DEEP_HARDENING_BENDING
        return contact, bending


def _identity(name: str) -> Designation:
    return identify(name) or Designation(name)


def _not_rated(name: str, known: Designation | None) -> InputError:
    if not known:
        return InputError(
            f"{unknown_material(name, RATED)} "
            "For a material of your own, give contact_limit and bending_limit."
        )
    if known.name in PLASTICS:
        return InputError(
            f"{name!r} is a plastic, and takes no metal's treatment or hardness. Leave those out."
        )
    classes = " or ".join(map(repr, UNRATED[known.name].classes))
    return InputError(
        f"{name!r} cannot be rated: gearcad knows its density, but has no fatigue strength for it. "
        + (f"Name its class in ISO 6336-5, such as {classes}, or give" if classes else "Give")
        + " contact_limit and bending_limit. `gearcad gear` makes it with no rating."
    )


def _words(state: State) -> str:
    return state.treatment.replace("_", " ")


def _range_text(state: State) -> str:
    table = CLASSES[state.iso_class]
    return f"at {table.contact[0].softest:g} to {table.contact[-1].hardest:g} {table.scale}"


def _out_of_range(state: State, hardness: str) -> float:
    """How far a hardness lies outside its class's range: 0 within it, and above 1 if too far to rate."""
    table = CLASSES[state.iso_class]
    number, line = in_scale(hardness, table.scale), table.contact[0]
    on_surface = state.treatment in SURFACE_TREATMENTS
    if number < line.softest:
        # A limit that does not fall with the hardness cannot be extrapolated.
        return (1 - number / line.softest) / (1 - _SOFTER) + (0 if line.slope else 1)
    return max(number / line.hardest - 1, 0) / ((_HARDER_SURFACE if on_surface else _HARDER) - 1)
