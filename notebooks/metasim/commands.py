"""The commands that take a study or a user's data."""

import re
import sys
from collections.abc import Mapping
from typing import Any

import pandas as pd

from metasim.arguments import Location, data_file, study_file
from metasim.errors import MetasimError
from metasim.figure import Figure
from metasim.process import call, call_for_frame, scratch_folder
from metasim.results import Results
from metasim.scripts import Functions, has_generator, method_names, with_scripts

Study = Mapping[str, Any] | Location
Data = pd.DataFrame | Mapping[str, Any] | Location

# What `run` prints: where its results are, how often a method failed, and commands to try next.
RESULTS_FOLDER = re.compile(r"The results are in (.+)$|^(.+) already holds this study", re.M)
FAILURES = re.compile(r".* failed in \d.*")
SHELL_HINT = re.compile(r"^  (Figures|Numbers): .*\n", re.M)


def run(
    study: Study, out: Location | None = None, *, functions: Functions = (), **options: object
) -> Results:
    """Runs a study, or the part of it that the folder `out` lacks, and returns its results.

    `study` is the path of a study file, or a dict with the same keys. Its design may be a frame,
    with a row for each scenario. `functions` are methods and generators defined here, such as
    [generate_MINE, delta_MINE]. After an interrupt, the same call carries on.
    """
    with scratch_folder() as folder:
        file = study_file(_with_own_methods(study, functions), folder)
        printed = call("run", [file], with_scripts(options | {"out": out}, functions, folder))
    if options.get("quiet"):
        for failure in FAILURES.findall(printed):
            print(f"warning: {failure}", file=sys.stderr)
    else:
        print(SHELL_HINT.sub("", printed).strip())
    results = Results(_folder_named_in(printed) if out is None else out)
    if has_generator(functions) or options.get("scripts"):
        results.replay_with = {"functions": functions, "scripts": options.get("scripts")}
    if functions:
        _warn_of_unused(method_names(functions), results)
    return results


def open(folder: Location, **options: object) -> Results:
    """Opens the results of a finished run."""
    return Results(folder, **options)


def plan(study: Study, *, functions: Functions = (), **options: object) -> pd.DataFrame:
    """Checks a study, and returns its size, its Monte Carlo error and the time to expect."""
    with scratch_folder() as folder:
        file = study_file(_with_own_methods(study, functions), folder)
        return call_for_frame("plan", [file], with_scripts(options, functions, folder))


def analyze(data: Data, *, functions: Functions = (), **options: object) -> pd.DataFrame:
    """Runs the methods on your own studies: a frame, or the path of a data file."""
    if functions:
        options.setdefault("methods", ["paper", *method_names(functions)])
    return _call_on_data("analyze", data, functions, options)


def advise(data: Data, *, functions: Functions = (), **options: object) -> pd.DataFrame:
    """Simulates at the sizes of your own studies, and returns how each method did there."""
    return _call_on_data("advise", data, functions, options)


def forest_plot(
    data: Data, out: Location | None = None, *, functions: Functions = (), **options: object
) -> Figure:
    """Draws the forest plot of `analyze`."""
    return Figure(lambda file: analyze(data, functions=functions, plot=file, **options), out)


def funnel_plot(
    data: Data, out: Location | None = None, *, functions: Functions = (), **options: object
) -> Figure:
    """Draws the funnel plot of `analyze`."""
    return Figure(lambda file: analyze(data, functions=functions, funnel=file, **options), out)


def list_methods(*, functions: Functions = (), **options: object) -> pd.DataFrame:
    """Returns the methods: their names, what each estimates, and its source."""
    with scratch_folder() as folder:
        return call_for_frame("methods", [], with_scripts(options, functions, folder))


def _call_on_data(
    command: str, data: Data, functions: Functions, options: dict[str, object]
) -> pd.DataFrame:
    file, stdin = data_file(data)
    with scratch_folder() as folder:
        return call_for_frame(command, [file], with_scripts(options, functions, folder), stdin)


def _with_own_methods(study: Study, functions: Functions) -> Study:
    """Without methods, the user's run beside the paper's; or alone, on a generator's data."""
    if (own := method_names(functions)) and isinstance(study, Mapping):
        default = own if has_generator(functions) else ["paper", *own]
        return {**study, "methods": default} if study.get("methods") is None else study
    return study


def _folder_named_in(printed: str) -> str:
    if found := RESULTS_FOLDER.search(printed):
        return found[1] or found[2]
    raise MetasimError("the run did not say where its results are; name their folder with out=")


def _warn_of_unused(names: list[str], results: Results) -> None:
    """Warns of a function that the study names in no way: as MINE, HKSJ_MINE or MINE(0.2)."""
    methods = results.sql("SELECT DISTINCT method FROM summary").method
    used = [f"_{name}".upper().partition("(")[0] for name in methods]
    for name in names:
        if not any(method.endswith(f"_{name}".upper()) for method in used):
            print(f"warning: {name} did not run; add it to the study's methods", file=sys.stderr)
