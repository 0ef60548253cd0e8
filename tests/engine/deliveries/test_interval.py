import numpy as np
import pytest
from hypothesis import given, settings

from engine.deliveries import examples
from engine.deliveries.interval import tradeoff
from tests.engine.deliveries.definition import instances, optimum


@settings(max_examples=40)
@given(instances(most=6))
def test_each_interval_costs_what_brute_force_finds_and_none_beats_the_best(instance):
    study = tradeoff(instance, quoted_interval=4, truck_cost=30)
    times = instance.column("time")
    for interval in np.linspace(times.max(), times.sum() + 1, 4).round(3).tolist():
        stretched = instance.with_column("lead_time_cost", instance.column("lead_time_cost") * interval / 4)
        expected = optimum(stretched.with_params(interval=interval)) + 30 * 4 / interval
        assert study.at(interval).cost == pytest.approx(expected)
    if instance.column("lead_time_cost").any():
        assert study.best().cost <= min(choice.cost for choice in study.curve(80, 300)) * (1 + 1e-12)


def test_customers_who_wait_for_free_leave_no_best_interval_unless_trucks_are_free_too():
    patient = examples["default"].with_column("lead_time_cost", 0)
    assert tradeoff(patient, 20, truck_cost=5).best() is None
    assert tradeoff(patient, 20, truck_cost=0).best().cost == 0
