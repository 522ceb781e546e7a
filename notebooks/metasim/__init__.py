"""Simulation studies of random-effects meta-analysis, from Python.

Each function starts the metasim command of the same name, and returns its answer as a pandas
frame or as `Results`. The command's options are keywords: `replicates=100`, `overwrite=True`,
`methods=["REML", "MP"]`, `where={"outcome": "pain"}`.
"""

from metasim.commands import advise, analyze, forest_plot, funnel_plot, list_methods, plan, run
from metasim.commands import open as open  # Not in __all__, where it would hide the built-in.
from metasim.errors import BadInputError, MetasimError
from metasim.figure import Figure
from metasim.results import Results
from metasim.scripts import script

__all__ = [
    "BadInputError",
    "Figure",
    "MetasimError",
    "Results",
    "advise",
    "analyze",
    "forest_plot",
    "funnel_plot",
    "list_methods",
    "plan",
    "run",
    "script",
]
