"""A duty as options, for `design` and `size` with no spec file."""

from gearcad.cli.options import Option

DUTY = (
    Option("power", "KW", "At the input; or give one of the torques."),
    Option("torque", "NM", "At the input."),
    Option("output_torque", "NM", "At the output."),
    Option("speed", "RPM", "At the input."),
    Option("ratio", "X", "Input speed over output speed; below 1 for an increaser."),
    Option("output_speed", "RPM", "In place of the ratio."),
    Option("life", "HOURS", "Default 20000."),
    Option("service_factor", "X", "For shocks; default 1."),
)
REDUCER = (
    Option("process", "NAME", "ground (default), hobbed or moulded."),
    Option("layout", "NAME", "auto (default), single, expanded, coaxial or planetary."),
    Option("stages", "N", "1, 2 or 3."),
    Option("units", "NAME", "mm, or inch: of the summary and the sheets."),
)
DUTY_DEFAULTS = {"life": 20_000}
REDUCER_DEFAULTS = {"process": "ground", "layout": "auto"}
