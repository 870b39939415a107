"""What became of each site, and the kinds of sites, roots and existing lines that Python takes."""

import pickle

import geopandas
import networkx as nx
import numpy as np
import pandas as pd
import polars
import pytest
import spanwise
from shapely import LineString, Point

LINES = [
    [(0, 0), (100, 0)],
    [(100, 0), (200, 0)],
    [(100, 0), (100, 100)],
    [(0, 0), (0, 100), (100, 100)],
]
OFFSET = np.array([500000.0, 5200000.0])
# They need 160 m of street, and drops of 10, 20 and 10 m.
PLACES = np.array([(50, -10), (150, -20), (110, 60)], float) + OFFSET
# 5 m from the end of the street, which is 50 m beyond the farm's drop.
PLANT = (500200.0, 5199995.0)


@pytest.fixture
def streets():
    return geopandas.GeoDataFrame(geometry=[LineString(it + OFFSET) for it in LINES], crs=32632)


@pytest.fixture
def homes():
    columns = {"code": ["007", "two\nlines", "=1+1"], "flats": [2, 3, 2**60 + 1]}
    points = [Point(place) for place in PLACES]
    return geopandas.GeoDataFrame(columns, ["school", "farm", "clinic"], geometry=points, crs=32632)


def test_the_frame_is_the_callers_with_the_results(streets, homes):
    given = homes.to_crs(4326)
    plan = spanwise.connect(streets, given, root="school")
    for design in (plan, pickle.loads(pickle.dumps(plan))):
        frame = design.sites_frame()
        assert list(frame) == ["site", *given, "status", "root", "drop_length", "distance"]
        pd.testing.assert_frame_equal(frame[list(given)], given)
        assert frame.crs == given.crs and set(frame["status"]) == {"connected"}
        assert frame["distance"].tolist() == pytest.approx([0, 130, 130], abs=1e-4)


def test_a_row_without_a_place_shifts_no_other(streets, homes):
    homes.loc["farm", "geometry"] = None
    with pytest.warns(spanwise.SpanwiseWarning):
        frame = spanwise.connect(streets, homes).sites_frame()
    assert frame["code"].to_dict() == {"school": "007", "clinic": "=1+1"}


def test_a_tour_numbers_its_stops(streets):
    table = polars.DataFrame({"x": PLACES[:, 0], "y": PLACES[:, 1], "status": ["a", "b", "c"]})
    with pytest.warns(spanwise.SpanwiseWarning, match="beyond `max_drop`"):
        frame = spanwise.tour(streets, table, max_drop=15).sites_frame()
    assert frame["status"].tolist() == ["connected", "too_far", "connected"]
    assert frame["input_status"].tolist() == ["a", "b", "c"]
    assert frame["stop"].tolist() == [1, pd.NA, 2] and frame["leg"].sum() == pytest.approx(260)


@pytest.mark.parametrize("kind", ["pair", "point", "frame", "path"])
def test_a_root_at_a_place_is_one_more_site(streets, homes, tmp_path, kind):
    plant = geopandas.GeoDataFrame(geometry=[Point(PLANT)], crs=32632).to_crs(4326)
    plant.to_file("plant.geojson")
    roots = {
        "pair": PLANT,
        "point": Point(PLANT),
        "frame": plant,
        "path": tmp_path / "plant.geojson",
    }
    plan = spanwise.connect(streets, homes.to_crs(4326), root=roots[kind])
    assert plan.total_weight == pytest.approx(255, abs=1e-3)
    frame = plan.sites_frame()
    assert frame.index.tolist() == [*homes.index, "root"] and frame["flats"]["clinic"] == 2**60 + 1
    assert frame.geometry["root"].distance(plant.geometry[0]) < 1e-7


def test_polygons_are_sites_and_a_number_is_a_prize(streets, homes):
    footprints = homes.set_geometry(homes.buffer(3, cap_style="square"))
    assert spanwise.connect(streets, footprints).total_weight == pytest.approx(200)
    frame = spanwise.connect(streets, footprints, root="school", prize=1).sites_frame()
    assert frame["status"].tolist() == ["connected", "unprofitable", "unprofitable"]
    assert set(frame.geom_type) == {"Polygon"}


def test_an_earlier_plan_is_existing_in_any_form(streets, homes):
    plan = spanwise.connect(streets, homes, root="school")
    lines = plan.to_geopandas()
    for existing in (plan, lines, plan.to_pandas(), [lines.iloc[:2], lines.iloc[2:]]):
        again = spanwise.connect(streets, homes, root="school", existing=existing)
        assert again.record["length_to_build"] == pytest.approx(0, abs=1e-6)


def test_written_sites_open_elsewhere(streets, homes):
    plan = spanwise.connect(streets, homes, root="school")
    plan.write("plan.gpkg")
    plan.write_sites("homes.geojson")
    for layer in (
        geopandas.read_file("plan.gpkg", layer="sites"),
        geopandas.read_file("homes.geojson"),
    ):
        assert layer["code"].tolist() == homes["code"].tolist()
        assert layer.to_crs(32632).get_coordinates().to_numpy() == pytest.approx(PLACES, abs=0.02)
    with pytest.raises(spanwise.Error, match="already exists"):
        plan.write_sites("homes.geojson")


def test_drops_are_not_added_in_metres_to_seconds(streets):
    graph = nx.MultiGraph(crs="EPSG:32632")
    for line in streets.geometry:
        graph.add_edge(line.coords[0], line.coords[-1], geometry=line, travel_time=line.length / 10)
    for x, y in list(graph):
        graph.nodes[x, y].update(x=x, y=y)
    # There and back along 200 m, at 10 m a second.
    assert spanwise.tour(graph, PLACES, weight="travel_time").total_weight == pytest.approx(40)


def test_a_pickle_of_version_1_prints_and_writes(root):
    plan = pickle.loads((root / "tests/samples/pickle-1/results.pickle").read_bytes())[2]
    assert plan.sites_frame()["drop_length"].tolist() == pytest.approx([10, 20, 10])
    assert ["to", "build", "200", "m"] in [line.split() for line in str(plan).splitlines()]
    for name in ("plan.html", "plan.svg", "plan.gpkg"):
        plan.write(name)
    assert len(geopandas.read_file("plan.gpkg", layer="sites")) == 3


def test_a_pickle_of_version_2_opens(root):
    """The streets end in a loop, and a duct covers 60 m of the 100 m from the gate to that."""
    graph, plan = pickle.loads((root / "tests/samples/pickle-2/results.pickle").read_bytes())
    frame = plan.sites_frame().set_index("site")
    assert frame["flats"].to_dict() == {"gate": 0, "house": 4}
    assert frame["distance"]["house"] == pytest.approx(10 + 100 + 390 + 10)
    again = spanwise.connect(graph, frame[["x", "y"]], root="gate")
    assert again.total_weight == pytest.approx(450) == plan.total_weight
