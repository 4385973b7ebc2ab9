"""Tables from standards. This package imports nothing else of gearcad."""
