"""Planetary reducers: one to three stages in line, each with its ring held.

Read it in this order:

    rows        the numbers that make one candidate stage
    teeth       its two meshes, and whether they can be cut
    bearings    the bearings in its planets, and their pins
    carrier     the proportions of its carrier
    shafts      the shafts on the axis, and their keys
    stage       all of those together: sizes, masses, ratings and checks
    machine     the stages in line
    oil         their oil bath and losses
"""
