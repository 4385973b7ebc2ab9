"""ISO 6336:2019, method B."""
