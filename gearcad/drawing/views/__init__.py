"""The views of each kind of part. A shaft's axis runs along the paper's x, through the origin."""
