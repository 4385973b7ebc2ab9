"""Round sizes for widths and shafts, in millimetres."""

_R40 = (
    *(100, 105, 110, 120, 125, 130, 140, 150, 160, 170, 180, 190, 200, 210, 220, 240, 250, 260, 280, 300),
    *(320, 340, 360, 380, 400, 420, 450, 480, 500, 530, 560, 600, 630, 670, 710, 750, 800, 850, 900, 950),
)


def _series(decade: tuple[int, ...]) -> tuple[float, ...]:
    """Every whole millimetre from 1 to 9, then preferred numbers from 10 to 5000, in whole millimetres."""
    sizes = {float(size * scale // 10) for size in decade for scale in (1, 10, 100)}
    return tuple(size for size in sorted(sizes | set(map(float, range(1, 10)))) if size <= 5000)


R40 = _series(_R40)
"""About 6 % apart."""
R20 = _series(_R40[::2])
"""About 12 % apart."""

PREFERRED_TORQUES = tuple(size * 10.0**power / 100 for power in range(-6, 16) for size in _R40)
"""In N·m, about 6 % apart."""

BEARING_BORES = (
    *(0.6, 1, 1.5, 2, 2.5, 3, 4, 5, 6, 7, 8, 9, 10, 12, 15, 17),
    *range(20, 110, 5),
    *range(110, 200, 10),
    *range(200, 500, 20),
    *(size for size in R40 if 500 <= size <= 3000),
)
"""Of rolling bearings."""
