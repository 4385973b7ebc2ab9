"""The views of each kind of part. A shaft's axis runs along the paper's x, through the origin.

Points are x + iy in millimetres on paper, so 1j is upwards. Bare numbers here only place marks on the sheet;
the fits and tolerances that parts share are in `requirements`.
"""
