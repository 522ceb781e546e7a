"""The package against the real command. CI also runs these on an installed copy."""

import json
import os
import signal
import subprocess
import sys
import zipfile
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import pytest

import metasim
from metasim.arguments import flags
from metasim.launcher import find_launcher

STUDY: dict[str, Any] = {
    "name": "from Python",
    "seed": 1,
    "replicates": 1e2,
    "keep_replicates": "all",
    "design": [
        {"k": np.int64(5), "sizes": [20, (12, 84)], "tau2": 3 * 0.1, "delta": 1},
        {"effect": "log-or", "k": 5, "sizes": 100, "p_c": 0.3, "tau2": 0.3, "delta": 1},
    ],
    "methods": {"tau2": ["HE", "MINE"], "delta": ["HKSJ_HE", "HKSJ_MINE"], "prediction": "PI_HE"},
}
FLOOR = 0


def spread(values: np.ndarray) -> float:
    return float(np.var(values, ddof=1))


def tau2_MINE(studies: dict[str, np.ndarray], level: float) -> float:  # noqa: N802
    return max(FLOOR, spread(studies["yi"]) - float(studies["vi"].mean()))


@pytest.fixture(scope="module")
def mine(tmp_path_factory: pytest.TempPathFactory) -> metasim.Results:
    with pytest.MonkeyPatch.context() as patch:
        patch.chdir(tmp_path_factory.mktemp("it's a run"))
        return metasim.run(STUDY, functions=[tau2_MINE])


def test_a_function_gives_the_built_in_methods_results(mine: metasim.Results) -> None:
    assert mine.location.endswith("results/from-Python")
    # Only a script has a rate of warnings.
    shared = mine.summary[mine.summary["measure"] != "warning_rate"]
    values = shared.pivot(index=["scenario_id", "measure"], columns="method", values="value")
    assert values["MINE"].count() >= 3 * 2
    np.testing.assert_allclose(values[["MINE", "HKSJ_MINE"]], values[["HE", "HKSJ_HE"]], rtol=1e-9)
    assert set(mine.scenarios["sizes"]) == {"20", "12,84", "100"}
    assert set(mine.scenarios["tau2"]) == {0.3}


def test_only_a_changed_function_is_a_changed_method(
    mine: metasim.Results, capsys: pytest.CaptureFixture[str], monkeypatch: pytest.MonkeyPatch
) -> None:
    metasim.run(mine.study, mine.location, functions=[tau2_MINE])
    assert "Nothing to do" in capsys.readouterr().out
    monkeypatch.setitem(globals(), "FLOOR", 0.01)
    with pytest.raises(metasim.BadInputError, match="MINE"):
        metasim.run(STUDY, mine.location, functions=[tau2_MINE])


def test_analyze_gives_a_replayed_replicate_the_runs_own_answer(mine: metasim.Results) -> None:
    [binary] = mine.scenarios.query("effect == 'log-or'")["scenario_id"]
    studies = mine.replay(range(2, 4)).query(f"scenario_id == '{binary}' and replicate == 3")
    counts = studies[["events_t", "n_t", "events_c", "n_c"]]
    answer = metasim.analyze(counts, effect="log-or", methods=["HKSJ_MINE"], functions=tau2_MINE)
    kept = mine.replicates.query(f"scenario_id == '{binary}' and replicate == 3")
    assert list(answer["upper"]) == list(kept.query("method == 'HKSJ_MINE'")["upper"])


def test_figures_and_tables_come_back(mine: metasim.Results, tmp_path: Path) -> None:
    figure = mine.figure("prediction", "coverage", x="sizes", where={"effect": "g"}, no_notes=True)
    assert "PI_HE" in figure._repr_svg_()
    assert "Hedges" in figure.caption
    table = mine.table("tau2", "bias", rows="sizes", where={"effect": "g"})
    assert list(table["sizes"]) == ["20", "12,84"]
    assert list(table["MINE"]) == pytest.approx(list(table["HE"]))
    assert list(table["HE_marks"]) == ["", ""]
    file = mine.table(
        "tau2",
        "bias",
        rows="sizes",
        where={"effect": "g"},
        label={"MINE": "Ours, new"},
        out=tmp_path / "a.docx",
    )
    with zipfile.ZipFile(str(file)) as word:
        assert b">Ours, new<" in word.read("word/document.xml")


def generate_G(k: int, tag: str, shown: bool, shifts: Any, scale: float = 1) -> dict[str, Any]:  # noqa: N802
    if (type(tag), type(shown)) != (str, bool):
        raise TypeError("a factor has lost its type")
    return {"yi": np.full(k, scale * sum(shifts)), "tag": [tag] * k}


def truth_G(shifts: Any) -> dict[str, float]:  # noqa: N802
    return {"total": sum(shifts)}


def method_M(studies: dict[str, np.ndarray], level: float) -> dict[str, float]:  # noqa: N802
    return {"total": FLOOR + studies["yi"].mean()}


def test_a_generator_runs_on_a_frame_of_scenarios(
    tmp_path: Path, monkeypatch: pytest.MonkeyPatch
) -> None:
    design = pd.DataFrame(
        {
            "generator": "G",
            "k": [2, 3],
            "tag": ["01", "NA"],
            "shown": [True, False],
            "shifts": [[1, 2], [0.5, 0]],
            "scale": [None, 3],
        }
    )
    study = {"name": "own", "seed": 1, "replicates": 5, "design": design}
    functions: list[Any] = [generate_G, truth_G, method_M]
    results = metasim.run(study, tmp_path, functions=functions)
    table = results.table("total", "bias", rows=["k", "tag", "shown", "shifts", "scale"])
    assert (list(table["tag"]), list(table["M"])) == (["01", "NA"], [0, 1])
    assert sorted(results.replay(1)["yi"]) == [1.5, 1.5, 1.5, 3, 3]

    monkeypatch.setitem(globals(), "FLOOR", 1)
    again = metasim.run(results.study, tmp_path, functions=functions, recompute="M")
    assert sorted(again.summary.query("measure == 'bias'")["value"]) == [1, 2]


def test_analyze_takes_its_newer_options() -> None:
    names = ["A, 2001", "B", "C", "D", "E", "F"]
    frame = pd.DataFrame(
        {"study": names, "yi": [9, 1, 2, 3, 4, 6], "vi": 1, "part": list("xxxyyy")}
    )
    each = metasim.analyze(frame, effect="generic", methods="FE", each="part", drop=names[:1])
    assert list(each["estimate"]) == pytest.approx([1.5, 13 / 3])
    assert "<svg" in metasim.funnel_plot(frame, effect="generic", methods="FE").svg


def test_advise_takes_a_frame(tmp_path: Path) -> None:
    frame = pd.DataFrame({"g": [0.2, 0.9, 0.5], "n_t": 20, "n_c": [20, 14, 38]}, index=list("ABC"))
    advice = metasim.advise(frame, methods=["DL", "QP"], replicates=200, out=tmp_path / "a.yaml")
    assert advice.set_index("method").loc["QP", "coverage"] == pytest.approx(0.95, abs=0.07)


def test_a_mistake_is_raised_with_the_commands_message() -> None:
    with pytest.raises(metasim.BadInputError, match=r"^the study, methods: .*did you mean 'REML'"):
        metasim.plan(STUDY | {"methods": "RELM"})


def test_a_message_names_arguments_and_not_options(mine: metasim.Results) -> None:
    with pytest.raises(
        metasim.BadInputError, match=r'rows=\["sizes", .* where=\{"sizes": 20\}'
    ) as e:
        mine.table("tau2", "bias")
    assert "--" not in str(e.value)


def test_results_that_a_later_run_changed_are_not_mixed(mine: metasim.Results) -> None:
    file = Path(mine.location, "manifest.json")
    original = file.read_bytes()
    file.write_text(json.dumps(mine.manifest | {"files": []}))
    try:
        with pytest.raises(metasim.BadInputError, match="open it again"):
            mine.sql("FROM summary")
    finally:
        file.write_bytes(original)


def test_an_interrupt_stops_the_run(tmp_path: Path) -> None:
    design = {"k": 5, "sizes": 20, "tau2": 0, "delta": 0}
    endless = {"name": "endless", "seed": 1, "replicates": 10**9, "design": design}
    code = (
        "import metasim, signal; signal.signal(signal.SIGINT, signal.default_int_handler); "
        f"metasim.run({endless}, {str(tmp_path)!r})"
    )
    with subprocess.Popen([sys.executable, "-c", code], stderr=subprocess.PIPE, text=True) as user:
        assert user.stderr
        assert any("%" in line for line in user.stderr), "no progress was shown"
        user.send_signal(signal.SIGINT)
        assert "KeyboardInterrupt" in user.stderr.read()
    assert str(tmp_path) not in subprocess.check_output(["ps", "-eww", "-o", "args"], text=True)
    with pytest.raises(metasim.BadInputError, match="has not finished"):
        metasim.open(tmp_path)


def test_the_launcher_is_found_in_the_documented_order(
    tmp_path: Path, monkeypatch: pytest.MonkeyPatch
) -> None:
    monkeypatch.setenv("METASIM_HOME", str(tmp_path))
    monkeypatch.setenv("PATH", str(tmp_path))
    (tmp_path / "metasim").touch(mode=0o755)
    with pytest.raises(metasim.MetasimError, match="has no submit/metasim"):
        find_launcher()
    monkeypatch.delenv("METASIM_HOME")
    assert find_launcher() == tmp_path / "metasim"
    (tmp_path / "metasim").unlink()
    assert os.access(find_launcher(), os.X_OK)


def test_keywords_become_options() -> None:
    options = {"max_figures": 1e5, "overwrite": True, "quiet": False, "seed": 0, "out": None}
    assert flags(options) == ["--max-figures=100000", "--overwrite", "--seed=0"]
    assert flags({"methods": ["A", "B"], "where": {"sizes": ["12,84", 20]}, "jars": []}) == [
        "--methods=A,B",
        "--where=sizes=12,84",
        "--where=sizes=20",
    ]
    assert flags({"drop": ["A, 2001", "B"], "where": {"means": [(1, 2.5)], "shown": True}}) == [
        "--drop=A, 2001",
        "--drop=B",
        "--where=means=1,2.5",
        "--where=shown=true",
    ]
