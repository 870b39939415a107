import threading

import networkx as nx
import numpy as np
import pytest
import spanwise

ROADS = spanwise.generate("road", 150)
DOWN = set(range(3, ROADS.edge_count, 17))


def rank(edges):
    parts = nx.utils.UnionFind()
    count = 0
    for edge in set(edges.tolist()) - DOWN:
        a, b = int(ROADS.source[edge]), int(ROADS.target[edge])
        count += parts[a] != parts[b]
        parts.union(a, b)
    return count


def is_independent(edges):
    return rank(edges) == len(edges)


class Network(spanwise.Oracle):
    def start(self, order):
        self.order, self.members = order, np.zeros(len(order), bool)
        self.thread = threading.get_ident()

    def add(self, position):
        self.members[position] = True

    def remove(self, position):
        self.members[position] = False

    def independent(self, last):
        assert self.thread == threading.get_ident()
        return np.bool_(self.rank(last) == self.members[: last + 1].sum())

    def rank(self, last):
        return rank(self.order[: last + 1][self.members[: last + 1]])


@pytest.fixture(scope="module")
def best():
    graph = nx.MultiGraph()
    for edge in set(range(ROADS.edge_count)) - DOWN:
        graph.add_edge(ROADS.source[edge], ROADS.target[edge], weight=ROADS.weight[edge])
    return nx.minimum_spanning_tree(graph).size("weight")


@pytest.mark.parametrize("jobs", [1, 4])
@pytest.mark.parametrize("algorithm", ["adaptive", "rank", "robust"])
@pytest.mark.parametrize("clean", [{"clean": is_independent, "rank": rank}, {"clean": Network()}])
def test_the_forest_is_that_of_the_links_that_are_up(best, clean, algorithm, jobs):
    older = spanwise.solve(ROADS)
    forest = spanwise.solve(ROADS, dirty=older, algorithm=algorithm, clean_jobs=jobs, **clean)
    assert forest.total_weight == best and not DOWN & set(forest.edges.tolist())
    assert forest.record["clean_calls"] <= forest.record["bound"]


def test_predictions_in_each_form(best):
    older = spanwise.solve(ROADS)
    older.write("older.csv")
    calls = set()
    for dirty in (older, older.edges, older.to_networkx(), older.to_pandas(), "older.csv"):
        forest = spanwise.solve(ROADS, dirty=dirty, clean=is_independent)
        assert forest.total_weight == best
        calls.add(forest.record["clean_calls"])
    assert len(calls) == 1
    trusting = spanwise.solve(
        ROADS, dirty=ROADS, outside="accept", clean=is_independent, trust_rejections=True
    )
    assert trusting.total_weight == best and trusting.record["clean_calls"] < calls.pop()


def test_jobs_are_under_way_at_once(best):
    meeting, met = threading.Barrier(2), threading.Event()

    def waits_for_another(edges):
        if not met.is_set():
            try:
                meeting.wait(0.2)
                met.set()
            except threading.BrokenBarrierError:
                meeting.reset()
        return is_independent(edges)

    forest = spanwise.solve(ROADS, dirty="graph", clean=waits_for_another, clean_jobs=4)
    assert forest.total_weight == best and met.is_set()
    assert forest.record["clean_rounds"] < forest.record["clean_calls"]


@pytest.mark.parametrize("jobs", [1, 3])
def test_an_exception_comes_out_as_itself_and_the_journal_keeps_what_was_paid(best, jobs):
    outage, asked = ConnectionResetError("the line is down"), []

    def flaky(edges):
        if len(asked) >= 20:
            raise outage
        asked.append(edges)
        return is_independent(edges)

    options = {"dirty": "graph", "journal": "paid.log", "clean_jobs": jobs}
    with pytest.raises(ConnectionResetError) as caught:
        spanwise.solve(ROADS, clean=flaky, **options)
    assert caught.value is outage
    forest = spanwise.solve(ROADS, clean=is_independent, **options)
    assert forest.total_weight == best and forest.record["journal_calls"] == len(asked)
    assert all(edges.flags.owndata for edges in asked)


def test_a_forgotten_return_is_no_answer():
    with pytest.raises(spanwise.OracleError, match="None"):
        spanwise.solve(ROADS, clean=lambda edges: None)
