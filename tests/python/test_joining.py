"""Joining lines, against a network that is built from Shapely's intersections."""

import json
import math
import os
import random
from collections import Counter
from pathlib import Path

import networkx
import pytest
import spanwise

shapely = pytest.importorskip("shapely", reason="Shapely comes with tools/test.sh --all")
pytestmark = pytest.mark.filterwarnings("ignore::spanwise.SpanwiseWarning")

RULES = ["ends", "points", "crossings"]


def place_of(point):
    # The offset keeps fractions such as 1/128 away from where rounding tips.
    return tuple(round(coordinate + 1.234e-7, 6) for coordinate in point)


def with_intersections(lines):
    """The same lines, with a point wherever another segment meets them."""
    pairs = [pair for line in lines for pair in zip(line, line[1:], strict=False)]
    segments = shapely.linestrings(pairs)
    first, second = shapely.STRtree(segments).query(segments, predicate="intersects")
    found, of_pair = shapely.get_coordinates(
        shapely.intersection(segments[first], segments[second]), return_index=True
    )
    on_segment = [{} for _ in pairs]
    for point, segment in zip(found.tolist(), first[of_pair].tolist(), strict=True):
        on_segment[segment][place_of(point)] = point
    cut_lines, remaining = [], iter(zip(pairs, on_segment, strict=True))
    for line in lines:
        points = [line[0]]
        for _ in line[1:]:
            (start, end), cuts = next(remaining)
            del cuts[place_of(start)]
            cuts[place_of(end)] = end
            points += sorted(cuts.values(), key=lambda point, start=start: math.dist(start, point))
        cut_lines.append(points)
    return cut_lines


def expected_network(lines, rule, levels):
    if rule == "crossings":
        lines = with_intersections(lines)
    ends = {place_of(line[at]) for line in lines for at in (0, -1)}

    def vertex_of(point, level):
        return place_of(point), None if place_of(point) in ends else level

    uses = Counter(
        vertex_of(point, level) for line, level in zip(lines, levels, strict=True) for point in line
    )
    network = networkx.MultiGraph()
    for line, level in zip(lines, levels, strict=True):
        start = 0
        for at in range(1, len(line)):
            vertex = vertex_of(line[at], level)
            if at == len(line) - 1 or (rule != "ends" and uses[vertex] > 1):
                length = shapely.LineString(line[start : at + 1]).length
                network.add_edge(vertex_of(line[start], level), vertex, weight=length)
                start = at
    network.remove_edges_from(list(networkx.selfloop_edges(network, keys=True)))
    return network


def check(lines, rule, levels=None, as_heights=False):
    levels = levels or [0] * len(lines)
    features = [
        {
            "type": "Feature",
            "properties": {} if as_heights else {"layer": level or None},
            "geometry": {
                "type": "LineString",
                "coordinates": [[*point, 5 * level] if as_heights else point for point in line],
            },
        }
        for line, level in zip(lines, levels, strict=True)
    ]
    Path("lines.geojson").write_text(json.dumps({"crs": "EPSG:25832", "features": features}))
    graph = spanwise.read("lines.geojson", join=rule)
    expected = expected_network(lines, rule, levels)
    assert (graph.vertex_count, graph.edge_count) == (len(expected), expected.size()), lines
    assert len(set(graph.names)) == graph.vertex_count
    total = networkx.minimum_spanning_tree(expected).size("weight")
    assert spanwise.solve(graph).total_weight == pytest.approx(total, abs=1e-4), lines


def random_lines(dice):
    """On a small grid, lines touch, overlap and cross themselves. Off it, they share points."""
    if dice.random() < 0.6:
        east, north = dice.choice([(0, 0), (-3, -3), (500_000, 5_200_000)])
        points = [(east + x, north + y) for x in range(7) for y in range(7)]
    else:
        points = [(dice.uniform(-50, 50), dice.uniform(-50, 50)) for _ in range(14)]
    lines = [dice.sample(points, dice.randint(2, 5)) for _ in range(dice.randint(1, 7))]
    if dice.random() < 0.3:
        lines.append(lines[0][::-1])
    if dice.random() < 0.3:
        lines[-1].append(lines[-1][0])
    return lines


@pytest.mark.parametrize("rule", RULES)
def test_random_layers_join_as_shapely_says(rule):
    for seed in range(120):
        check(random_lines(random.Random(seed)), rule)


@pytest.mark.parametrize("rule", RULES)
def test_lines_on_other_levels_join_only_where_one_ends(rule):
    for seed in range(60):
        dice = random.Random(seed)
        lines = random_lines(dice)
        check(lines, rule, [dice.randint(-1, 1) for _ in lines], as_heights=seed % 2 == 0)


def parallel_bundles(dice):
    return [
        [(2 * at + 400 * slope + slope * north, north) for north in (dice.randint(0, 9), 300)]
        for slope in dice.sample([1, 2, 3], 2)
        for at in range(100)
    ]


def shared_duct(dice):
    manholes = [(40 * at, 30 * at) for at in range(7)]
    return [dice.sample(manholes, 2) for _ in range(150)]


def fans(dice):
    """Some lines of a fan lie on each other, and some point to its hub."""
    ends = [(10 * x, 10 * y) for x in range(1, 13) for y in range(1, 13)]
    return [
        [(east, 0), (east + x, y)][:: dice.choice([1, -1])]
        for east in (0, 200)
        for x, y in dice.sample(ends, 110)
    ]


@pytest.mark.parametrize("rule", RULES)
@pytest.mark.parametrize("shape", [parallel_bundles, shared_duct, fans])
def test_lines_whose_boxes_overlap_join_as_shapely_says(shape, rule):
    for seed in range(3):
        dice = random.Random(seed)
        across = [[(-8, dice.randint(20, 90)), (1016, dice.randint(20, 90))] for _ in range(2)]
        check([*shape(dice), *across, across[0]], rule)


@pytest.mark.parametrize("rule", RULES)
@pytest.mark.parametrize("name", ["osmnx-monaco-undirected.geojson", "geodanet-streets.shp"])
def test_real_layers_join_as_shapely_says(name, rule):
    geopandas = pytest.importorskip("geopandas", reason="GeoPandas comes with tools/test.sh --all")
    path = Path(os.environ.get("SPANWISE_DATA", "")) / "layers" / name
    if not path.exists():
        pytest.skip("SPANWISE_DATA does not name a folder with this layer")
    frame = geopandas.read_file(path)
    parts = frame.to_crs(frame.estimate_utm_crs()).geometry.explode()
    check([list(shapely.remove_repeated_points(part).coords) for part in parts], rule)
