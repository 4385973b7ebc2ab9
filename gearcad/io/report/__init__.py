"""report.html: one file that opens offline."""

from gearcad.io.report.page import report_html
from gearcad.io.report.plots import plots_of

__all__ = ["plots_of", "report_html"]
