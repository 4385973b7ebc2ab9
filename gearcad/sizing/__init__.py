"""Chooses a reducer's stages. Every verdict comes from the model in `gearcad.reducer`.

Read in this order: `jobs` (size, rate and pick), `search` (one whole search), `plan` (which grid to search),
`grid`, and then `exact` or `sampling`. `docs/sizing.md` describes the methods.

Words that recur:

    gearset     a module, two tooth numbers, a helix angle and a sum of shifts that mesh at a centre distance
    candidate   a gearset with the pinion's shift and a face width: one fully defined stage
    grid        all the candidates of one stage that a search may try
    survey      a quick search of a few centre distances, to find the range worth searching
    box         a group of candidates, described by the least and the greatest of their figures
    bound       a score that no design made from some boxes can beat
    sift        one limit's name, with a mask of the candidates that meet it
    tally       the count of candidates that each limit removed
    archive     the best designs and the Pareto front found so far
"""

from gearcad.reducer.design import Comparison, Design
from gearcad.reducer.problem import rater_for
from gearcad.sizing.comparison import compare
from gearcad.sizing.jobs import pick, rate, size, stage_loads
from gearcad.sizing.stage_table import Progress
from gearcad.spec.spec import Spec

__all__ = [
    "Comparison",
    "Design",
    "Progress",
    "Spec",
    "compare",
    "pick",
    "rate",
    "rater_for",
    "size",
    "stage_loads",
]
