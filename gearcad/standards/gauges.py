"""Diameters in which measuring balls and pins are commonly stocked, in millimetres."""

BALL_DIAMETERS = (
    *(hundredths / 100 for hundredths in (*range(12, 50), *range(50, 100, 5))),
    *(1, 1.1, 1.25, 1.4, 1.5, 1.75, 2, 2.25, 2.5, 2.75, 3, 3.25, 3.5, 3.75, 4, 4.25, 4.5, 5, 5.25, 5.5),
    *(6, 6.5, 7, 7.5, 8, 9, 10, 10.5, 11, 12, 14, 15, 16, 18, 20, 22, 25, 28, 30, 35, 40, 45, 50),
    *(60, 70, 80, 90, 100, 110, 120, 140, 160),
)
