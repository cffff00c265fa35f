"""networkx is asked about only a share of the bulk, and the evidence says so."""

import pytest

from mpmd.claims.registry import claim_named
from mpmd.offline import bracket
from mpmd.suite import sources
from mpmd.suite.profiles import PROFILES


@pytest.fixture(autouse=True)
def short_shards(monkeypatch):
    monkeypatch.setattr(sources, "BULK_SHARD", 2 * sources.NETWORKX_EVERY)


def test_only_real_comparisons_are_counted():
    tallies = sources.bulk_shard(["lemma-1", "optimum-routes"], 0, 0)
    assert (tallies["lemma-1"].applied, tallies["optimum-routes"].applied) == (2 * sources.NETWORKX_EVERY, 2)
    *_, bulk = sources.sources_for([claim_named("lemma-1")], PROFILES["quick"], 0)
    assert f"one in {sources.NETWORKX_EVERY} also by networkx" in bulk.scope


def test_a_wrong_optimum_is_caught_without_networkx(monkeypatch):
    monkeypatch.setattr(sources.Setting, "networkx_opt", property(lambda self: self.opt))
    monkeypatch.setattr(bracket, "rustworkx_optimum", lambda problem: sorted(_greedy(problem)))
    assert "networkx" not in sources.bulk_shard(["lemma-1"], 0, 0)["lemma-1"].witness["explanation"]


def _greedy(problem):
    left = set(range(problem.size))
    for pair in problem.pairs:
        if left.issuperset(pair):
            left -= set(pair)
            yield pair
