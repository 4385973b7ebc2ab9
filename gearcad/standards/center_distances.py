"""The centre distances of GOST 2185, in millimetres, from a public transcription."""

FIRST_CHOICE = (
    40,
    50,
    63,
    80,
    100,
    125,
    160,
    200,
    250,
    315,
    400,
    500,
    630,
    800,
    1000,
    1250,
    1600,
    2000,
    2500,
)
SECOND_CHOICE = (71, 90, 112, 140, 180, 224, 280, 355, 450, 560, 710, 900, 1120, 1400, 1800, 2240)
