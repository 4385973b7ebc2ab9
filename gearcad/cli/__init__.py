"""The command line. Commands import what they need when they run, so that help appears at once."""

from gearcad.cli.process import main

__all__ = ["main"]
