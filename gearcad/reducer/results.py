"""What a search reports beside the design it built."""

from typing import Literal

from gearcad.model import Model


class Criteria(Model):
    """What designs are compared by. Length and mass count the bearings and the housing."""

    center_distance: float
    """Of expanded stages, their sum; of planetary ones, the greatest."""
    length: float
    mass: float
    reliability: float
    equal_strength: float
    """(greatest margin of safety / least margin) − 1, so that 0 is equal strength."""
    oil_dip: float
    """The larger wheel's diameter over the smaller's."""
    cost: float
    imbalance: float


class StageChoice(Model):
    """What fixes a stage. Lists are for pinion and wheel, or sun, planet and ring. The helix has no hand."""

    module: float
    teeth: tuple[int, ...]
    width: tuple[float, ...]
    helix_angle: float
    shift: tuple[float, ...]
    center_distance: float
    planets: int | None = None


class Choice(Model):
    """A design that the search found. `pick(design, number)` builds it."""

    number: int
    ratio: float
    stages: tuple[StageChoice, ...]
    criteria: Criteria
    lives: tuple[float, float]
    """The cost model's trouble-free and required lives."""
    miss: float | None = None
    """The combined miss of the objective `balanced`."""


class StageGrid(Model):
    """The grid of one stage. Pairs are the lowest and highest values."""

    center_distance: tuple[float, float]
    center_distances: int
    """How many there are."""
    module: tuple[float, float]
    pinion_teeth: tuple[int, int]
    most_teeth: int
    ratio: tuple[float, float]
    helix_angle: tuple[float, float]
    shifts: tuple[float, ...]
    """The pinion's; none if the formula gives it."""
    width: tuple[float, float]
    candidates: int
    rated: int
    """The others were removed by a cheaper limit or by a bound, or were not sampled."""


class DescentStep(Model):
    """One step of the descent of the centre distance, with the design whose wheels dip most equally."""

    center_distance: float
    tried: int
    feasible: int
    best: Choice | None


class HitRate(Model):
    """The share of random points that were feasible."""

    tried: int
    feasible: int
    rate: float
    interval: tuple[float, float]
    """Wilson's, at 95 %."""
    required: float


class SearchReport(Model):
    method: Literal["exact", "sobol", "monte_carlo"]
    objective: str
    grid: tuple[StageGrid, ...]
    removed: dict[str, int]
    """Candidates by the first limit that they failed."""
    picked: int
    best: tuple[Choice, ...]
    front_criteria: tuple[str, ...]
    front: tuple[Choice, ...]
    descent: tuple[DescentStep, ...] = ()
    tilt: tuple[float, ...] = ()
    """The `shafts.tilt` of each stage; 0 where it does not apply."""
    hit_rate: HitRate | None = None
    gap: float = 1.0
    """The share by which an untried design of the grid could be better: 0 if proved best, 1 if unknown."""
    front_proved: bool = False
    """Whether the runners-up and the Pareto front are proved too."""


class CostResult(Model):
    """The reliability-cost model, in cost units and hours."""

    production_cost: float
    prototype_cost: float
    operating_cost: float
    economic_indicator: float
    reliability_cost: float
    imbalance: float
    within_tolerance: bool
    mean_life: float
    """An index of the model, not a service life."""
    trouble_free_life: float
    required_life: float


class SeparateFlywheel(Model):
    """The alternative: gears sized for strength alone, and a flywheel of the largest wheel's diameter. kg."""

    reducer_mass: float
    diameter: float
    inertia: float
    """What the flywheel must add at the output shaft, in kg·m²."""
    mass_on_output: float
    mass_on_input: float
    """Of a flywheel of the same diameter on the input shaft, where it turns faster."""
    lighter: Literal["gears", "flywheel"]
    """With the flywheel on the output shaft."""


class FlywheelResult(Model):
    """Inertias are in kg·m² at the output shaft."""

    energy_swing: float
    """In joules."""
    required_inertia: float
    """What the gears must add to the machine's own."""
    inertia: float
    """Of the parts in `Design.parts`."""
    unevenness: float
    """From integrating the motion."""
    mean_torque: float
    peak_mesh_torque: float
    """What the last stage's teeth carry at most, at the output shaft."""
    paper_pinion_diameter: float
    """What the flywheel paper's formula gives for the last stage."""
    angles: tuple[float, ...]
    speeds: tuple[float, ...]
    """Of the output shaft at `angles`, in 1/min."""
    separate: SeparateFlywheel | None = None
