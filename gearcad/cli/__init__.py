"""The command line.

`process.main` starts it, `app` declares the commands, and `reducers`, `parts`, `identify` and `starting` do
their work. Each of those is imported only when its command runs, so that help appears at once.
"""

from gearcad.cli.process import main

__all__ = ["main"]
