"""The results of a study: its tables as frames, and the commands that read them."""

import re
from collections.abc import Sequence
from functools import cached_property
from pathlib import Path
from typing import Any, overload

import duckdb
import pandas as pd

from metasim.arguments import Location, location
from metasim.errors import BadInputError
from metasim.figure import Figure
from metasim.folder import ResultsFolder
from metasim.process import call, call_for_frame, frame_of, scratch_folder
from metasim.scripts import Functions, with_scripts

HADOOP_URI = re.compile(r"[A-Za-z][\w+.-]+:/")


class Results:
    """A finished run. Each table is read when it is first used."""

    def __init__(self, folder: Location, **options: object) -> None:
        """Opens a path or a Hadoop URI. The options, such as `conf`, go to every command."""
        self.location = location(folder)
        self._options = options
        # The functions and scripts that `run` was given, of which `replay` needs the generator.
        self.replay_with: dict[str, Any] = {}
        self._local = None if HADOOP_URI.match(self.location) else ResultsFolder(self.location)
        if self._local:
            self.location = str(self._local.folder)

    @cached_property
    def summary(self) -> pd.DataFrame:
        """A row for each scenario, method and measure."""
        return self.sql("FROM summary ORDER BY scenario_id, estimand, method, measure, reference")

    @cached_property
    def scenarios(self) -> pd.DataFrame:
        """A row for each scenario."""
        return self.sql("FROM scenarios ORDER BY scenario_id")

    @cached_property
    def replicates(self) -> pd.DataFrame:
        """Each method's answer in each replicate that the study kept."""
        if self._local and not self._local.files["replicates"]:
            raise BadInputError(
                "this run kept no replicates; add keep_replicates to the study, and run it again"
            )
        return self.sql("FROM replicates ORDER BY scenario_id, replicate, estimand, method")

    @property
    def manifest(self) -> dict[str, Any]:
        """What manifest.json says of the run."""
        return self._on_disk().manifest

    @property
    def study(self) -> dict[str, Any]:
        """The study with nothing left to defaults, which `run` takes as it is."""
        return self._on_disk().study

    @property
    def level(self) -> float:
        """The level of the intervals."""
        return self._on_disk().level

    @property
    def files(self) -> dict[str, list[Path]]:
        """Each table's Parquet files."""
        return self._on_disk().files

    def sql(self, query: str, *parameters: object) -> pd.DataFrame:
        """Runs DuckDB's SQL over the tables; each ? in it takes one of the parameters."""
        if not self._local and not parameters:
            return call_for_frame("query", [self.location, query], self._options)
        try:
            return self._on_disk().sql(query, *parameters)
        except duckdb.Error as mistake:
            raise BadInputError(str(mistake)) from None

    def figure(
        self,
        estimand: str,
        measure: str | Sequence[str],
        out: Location | None = None,
        **options: object,
    ) -> Figure:
        """Draws measures, as in figure("delta", "coverage", x="tau2", where={"k": 5})."""
        chosen = {"estimand": estimand, "measure": measure, "quiet": True, **options}
        return Figure(lambda file: self._call("figure", out=file, **chosen), out)

    @overload
    def table(
        self, estimand: str, measure: str | Sequence[str], *, format: None = None, **options: object
    ) -> pd.DataFrame: ...

    @overload
    def table(
        self, estimand: str, measure: str | Sequence[str], *, format: str, **options: object
    ) -> str: ...

    def table(
        self,
        estimand: str,
        measure: str | Sequence[str],
        *,
        format: str | None = None,
        **options: object,
    ) -> pd.DataFrame | str:
        """Returns a frame with a column for each method, or text in a format such as "latex".

        With `out`, such as "table.docx", it writes that file and returns its path.
        """
        chosen: dict[str, Any] = {"estimand": estimand, "measure": measure, **options}
        if chosen.get("out") is not None:
            self._call("table", format=format, **chosen)
            return location(chosen["out"])
        if format:
            return self._call("table", format=format, **chosen)
        return frame_of(self._call("table", format="json", **chosen))

    def describe(self, **options: object) -> str:
        """Returns the study's methods section and its references."""
        return self._call("describe", **options)

    def report(self, **options: object) -> str:
        """Writes the report, and returns the location of its page."""
        self._call("report", **options)
        return f"{self.location}/report/index.html"

    def replay(
        self,
        replicate: int | range | str,
        scenario: str | Sequence[str] | None = None,
        *,
        functions: Functions = (),
        **options: object,
    ) -> pd.DataFrame:
        """Draws the studies of a replicate again, or of many: range(1, 101), "1-100" or "all"."""
        if isinstance(replicate, range) and replicate.step == 1:
            replicate = f"{replicate.start}-{replicate.stop - 1}"
        with scratch_folder() as folder:
            file = folder / "studies.parquet"
            own: dict[str, Any] = self.replay_with | options
            remembered = own.pop("functions", ())
            own = with_scripts(own, functions or remembered, folder)
            self._call("replay", replicate=replicate, scenario=scenario, out=file, **own)
            with duckdb.connect() as database:
                query = "FROM read_parquet(?, hive_partitioning = false)"
                return database.execute(query, [str(file)]).df()

    def __repr__(self) -> str:
        return repr(self._local) if self._local else f"the results in {self.location}"

    def _call(self, command: str, /, **options: object) -> str:
        if self._local:
            self._local.check_unchanged()
        return call(command, [self.location], self._options | options)

    def _on_disk(self) -> ResultsFolder:
        if not self._local:
            raise BadInputError(
                f"{self.location} is not a local folder, which the manifest, the files and the "
                "parameters of a query need; copy it to this machine and open the copy"
            )
        return self._local
