from flask import Flask

from popdash.analysis import fan
from popdash.background.heavy import hurrying
from popdash.datasets.catalogue import countries
from popdash.scenarios.comparison import kept_track
from popdash.web.server.memory import keep_within


def test_past_its_ceiling_a_server_lets_go_of_kept_results_but_not_after_every_request(view_of):
    scenario, constant = view_of("dataset=singapore-2015").scenario, countries()
    track = kept_track(scenario)
    assert fan.fan_of(scenario) is not None

    def visit(server):
        server.test_client().get("/")
        with hurrying(is_hurried=True):
            return fan.fan_of(scenario), kept_track(scenario)

    keep_within(roomy := Flask(__name__), most_mb=10**6)
    kept_fan, same = visit(roomy)
    assert kept_fan is not None and same is track

    keep_within(full := Flask(__name__), most_mb=1)
    kept_fan, fresh = visit(full)
    assert kept_fan is None and fresh is not track and countries() is constant
    assert visit(full)[1] is fresh
