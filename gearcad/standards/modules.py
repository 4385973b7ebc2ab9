"""Standard normal modules, in millimetres: ISO 54 from 1 up, and the fine pitches of DIN 780 below."""

FIRST_CHOICE = (
    *(0.1, 0.12, 0.16, 0.2, 0.25, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9),
    *(1, 1.25, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10, 12, 16, 20, 25, 32, 40, 50),
)
SECOND_CHOICE = (1.125, 1.375, 1.75, 2.25, 2.75, 3.5, 4.5, 5.5, 7, 9, 11, 14, 18, 22, 28, 36, 45)
"""ISO 54 also lists 6.5, as one to avoid."""
