"""The centre distances of GOST 2185, both rows, in millimetres, from a public transcription."""

CENTER_DISTANCES = (
    *(40, 50, 63, 71, 80, 90, 100, 112, 125, 140, 160, 180, 200, 224, 250, 280, 315, 355, 400, 450),
    *(500, 560, 630, 710, 800, 900, 1000, 1120, 1250, 1400, 1600, 1800, 2000, 2240, 2500),
)
