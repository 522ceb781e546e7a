"""The look-ups and plots in a study that mixes outcome models."""

import pytest

import metasim
from metasim_tables import lookups, plots
from metasim_tables.choices import around_the_largest, only_varying


def test_the_factors_tell_all_scenarios_apart(models: metasim.Results) -> None:
    scenarios = lookups.scenarios(models)
    assert len(scenarios) == 28
    assert not scenarios.duplicated(lookups.factors_in(scenarios)).any()


def test_every_design_key_is_a_factor(models: metasim.Results) -> None:
    others = set(models.scenarios) - set(lookups.factors_in(lookups.scenarios(models)))
    others -= {f"{key}_pattern" for key in lookups.factors_in(lookups.scenarios(models))}
    assert others <= {
        "scenario_id",
        "label",
        "n_mean",
        "n_t",
        "n_c",
        "i2",
        "k_mean",
        "conducted_mean",
    }


@pytest.mark.parametrize(
    ("effect", "title"), [("generic", "se = 0.1,0.2,0.4; K = 3"), ("md", "n = 20; K = 3")]
)
def test_a_plot_has_one_point_a_scenario(models: metasim.Results, effect: str, title: str) -> None:
    rows = lookups.measure(models, "prediction", "coverage").query(f"effect == '{effect}'")
    shown = only_varying(rows, "k", "tau2")
    assert len(shown) == 2 * 2 * 2  # k, τ² and the methods
    assert plots.traces(shown, "coverage", 0.95).axes[0].get_title() == title


def test_the_worst_corner_holds_the_largest_bias(results: metasim.Results) -> None:
    rows = lookups.measure(results, "delta", "bias")
    corner = around_the_largest(rows, "k", "tau2")
    assert lookups.varying(corner) == ["k", "tau2"]
    assert corner["value"].abs().max() == rows["value"].abs().max()
