"""Shapes and coordinate systems. Expected values are worked out by hand, or by pyproj."""

import json
from pathlib import Path

import networkx as nx
import numpy as np
import pandas as pd
import pytest
import spanwise

REASON = "GeoPandas and GDAL come with tools/test.sh --all"
geopandas = pytest.importorskip("geopandas", reason=REASON)
pyproj = pytest.importorskip("pyproj", reason=REASON)
shapely = pytest.importorskip("shapely", reason=REASON)
needs_gdal = pytest.mark.skipif(not spanwise._core.has_gdal(), reason=REASON)

CASES = Path(__file__).resolve().parents[1] / "cases" / "formats"
OFFSET = np.array([500000.0, 5200000.0])
LINES = [
    [(0, 0), (100, 0)],
    [(100, 0), (200, 0)],
    [(100, 0), (100, 100)],
    [(0, 0), (0, 100), (100, 100)],
]
# They need 160 of street, and drops of 10, 20 and 10.
SITES = np.array([(50, -10), (150, -20), (110, 60)]) + OFFSET


def streets():
    lines = [shapely.LineString(line + OFFSET) for line in LINES]
    return geopandas.GeoDataFrame(geometry=lines, crs=32632)


def site_frames():
    layer = geopandas.GeoDataFrame(geometry=shapely.points(SITES), crs=32632)
    return [pd.DataFrame(SITES, columns=["x", "y"]), layer, layer.to_crs(4326)]


@pytest.mark.parametrize("frame", site_frames())
def test_sites_go_by_the_frames_index_unless_a_column_names_them(frame):
    # Row 1 is 140 from row 2 along the tree. From row 0, the farthest site is 130 away.
    for sites in (frame, frame.set_axis([5, 1, 0]), frame.assign(id=[2, 1, 7]).set_axis([1, 2, 3])):
        plan = spanwise.connect(streets(), sites, root=1)
        assert plan.record["farthest_distance"] == pytest.approx(140)
    assert spanwise.connect(streets(), frame.set_axis(list("abc"))).sites == list("abc")
    assert spanwise.connect(streets(), frame.assign(Name=list("pqr"))).sites == list("pqr")
    plan = spanwise.connect(streets(), frame.assign(worth=[None, None, 5]), prize="worth")
    assert plan.objective == pytest.approx(135)


def test_a_graph_with_shapes_and_no_weight_weighs_their_lengths():
    graph = nx.MultiGraph(crs="EPSG:32632")
    for line in streets().geometry:
        graph.add_edge(line.coords[0], line.coords[-1], geometry=line, mm_len=line.length)
    for x, y in list(graph):
        graph.nodes[x, y].update(x=x, y=y)
    assert spanwise.connect(graph, SITES).total_weight == pytest.approx(200)
    assert spanwise.minimum_spanning_tree(graph).size("mm_len") == 300


@pytest.mark.parametrize("kind", [list, np.array, pd.Series, shapely.MultiPoint])
def test_shapely_points(kind):
    points = kind(list(shapely.points(SITES)))
    assert spanwise.connect(streets(), points).total_weight == pytest.approx(200)
    assert spanwise.solve(points).total_weight == pytest.approx(8000**0.5 + 8500**0.5)


def test_existing_lines_in_a_system_without_a_code():
    lines = shapely.linestrings([[(1000, 0), (1030, 40)], [(1030, 40), (1060, 80)]])
    local = geopandas.GeoDataFrame(geometry=lines, crs="+proj=tmerc +lon_0=9.3 +ellps=GRS80")
    for existing in (local[:1], local[:1].to_crs(4326)):
        assert spanwise.solve(local, existing=existing).total_weight == pytest.approx(50)


@needs_gdal
def test_a_system_whose_name_holds_the_word_definition():
    lines = geopandas.GeoDataFrame(geometry=[shapely.LineString([(78, 20), (78, 20.01)])], crs=4146)
    assert spanwise.solve(lines).total_weight == pytest.approx(1111.95, abs=0.5)


@needs_gdal
def test_geojson_is_written_in_wgs_84():
    spanwise.solve(CASES / "tokyo-datum.geojson").write("out.geojson")
    line = json.loads(Path("out.geojson").read_text())["features"][0]["geometry"]
    expected = pyproj.Transformer.from_crs(4301, 4326, always_xy=True).transform(139.7, 35.6)
    assert line["coordinates"][0] == pytest.approx(expected, abs=1e-4)


@needs_gdal
def test_a_number_that_a_shapefile_cannot_hold():
    try:
        spanwise.solve(CASES / "huge.geojson").write("out.shp")
    except spanwise.Error as refusal:
        assert "weight" in str(refusal) and not Path("out.shp").exists()
    else:
        assert geopandas.read_file("out.shp")["weight"][0] == pytest.approx(1.5e30)


@needs_gdal
def test_a_geopackage_of_any_name():
    spanwise.solve(CASES / "street.geojson").write("(1).gpkg")
    assert len(geopandas.read_file("(1).gpkg")) == 1


def test_geoparquet_and_geoarrow_keep_their_systems():
    pytest.importorskip("pyarrow", reason="PyArrow comes with tools/test.sh --all")
    sites = site_frames()[2].set_axis([7, 8, 9])
    streets().to_parquet("streets.parquet")
    sites.to_parquet("sites.parquet")
    plan = spanwise.connect("streets.parquet", "sites.parquet")
    assert plan.total_weight == pytest.approx(200) and plan.sites == ["7", "8", "9"]
    in_arrow = spanwise.connect(streets().to_arrow(), sites.to_arrow())
    assert in_arrow.total_weight == pytest.approx(200)
    plan.write("plan.parquet")
    written = geopandas.read_parquet("plan.parquet")
    assert written.crs == streets().crs and written.length.sum() == pytest.approx(200)
