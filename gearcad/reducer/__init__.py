"""The one model of the machine, and the `Design` that is built from it. Start at `machine.py`.

The model works on many candidate reducers at once: each size or load is a NumPy array, with the candidates
along its last axis. Rating one reducer is the case of one candidate.

Words that recur:

    stage index     0 is the fastest stage
    shaft index     0 is the fast shaft; stage i has its pinion on shaft i, and its wheel on shaft i + 1
    side            0 for a stage's pinion, and 1 for its wheel
    given           fixed by the user in the spec, and not chosen by the search
    size            of a shaft: an index into `ShaftSizes`
    option          a size of shaft together with a bearing: an index into `Options`
    shaft line      a shaft with its gears, spacers and two bearings
    design torque   the heaviest running torque times the application factor K_A
    lower, upper    along the shafts, towards −Z and +Z; the fast shaft's end is the lower
"""
