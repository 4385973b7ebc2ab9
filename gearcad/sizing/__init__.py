"""From a spec to a design: candidates, limits, searches and objectives."""
