import os
import subprocess
import sys

import networkx
import pytest
import spanwise

REASON = "GeoPandas and OSMnx come with tools/test.sh --all"
geopandas = pytest.importorskip("geopandas", reason=REASON)
osmnx = pytest.importorskip("osmnx", reason=REASON)
shapely = pytest.importorskip("shapely", reason=REASON)


def test_lines_keep_their_attributes_and_are_cut_where_they_meet():
    lines = [
        "LINESTRING (0 0, 4 0, 9 0)",
        "LINESTRING (4 0, 4 1)",
        "LINESTRING (4 1, 9 0)",
        "LINESTRING (4 1, 0 0)",
    ]
    frame = geopandas.GeoDataFrame(
        {"lanes": [1, 2, 3, 4]}, geometry=shapely.from_wkt(lines), crs=2056
    )
    tree = spanwise.minimum_spanning_tree(frame)
    assert tree.crs == frame.crs and tree["lanes"].tolist() == [1, 1, 2]
    assert tree.length.tolist() == [4, 5, 1]
    exported = spanwise.solve(frame).to_geopandas()
    assert exported.crs == frame.crs and exported["lanes"].tolist() == [1, 1, 2]
    assert spanwise.solve(frame, existing=frame.iloc[[2]]).total_weight == 5


def test_points_in_degrees_are_joined_on_the_sphere():
    towns = geopandas.GeoDataFrame(
        {"name": list("ab")}, geometry=geopandas.points_from_xy([179.5, -179.5], [0, 0]), crs=4326
    )
    tree = spanwise.minimum_spanning_tree(towns)
    assert tree.crs == towns.crs and {*tree["source"], *tree["target"]} == {"a", "b"}
    assert tree["weight"].sum() == pytest.approx(111_195, rel=1e-3)


def test_an_osmnx_graph_works_as_it_is(examples):
    streets = osmnx.graph_from_xml(examples / "town.osm.bz2", retain_all=True)
    expected = osmnx.convert.to_undirected(streets)
    total = networkx.minimum_spanning_tree(expected, "length").size("length")
    tree = spanwise.minimum_spanning_tree(streets)
    assert type(tree) is type(streets) and tree.graph == streets.graph
    assert osmnx.graph_to_gdfs(tree, nodes=False)["length"].sum() == pytest.approx(total)
    edges = osmnx.graph_to_gdfs(streets, nodes=False)
    assert spanwise.minimum_spanning_tree(edges)["length"].sum() == pytest.approx(total)
    drawn = spanwise.solve(streets).to_geopandas()
    assert drawn.to_crs(drawn.estimate_utm_crs()).length.sum() == pytest.approx(total, rel=5e-3)

    table = geopandas.read_file(examples / "sites.csv")
    sites = table.set_geometry(geopandas.points_from_xy(table["lon"], table["lat"], crs=4326))
    plan = spanwise.connect(streets, sites.to_crs(3857), root="exchange")
    from_file = spanwise.connect(examples / "town.osm.pbf", examples / "sites.csv")
    assert plan.total_weight == pytest.approx(from_file.total_weight, rel=1e-3)
    pytest.importorskip("matplotlib").use("agg")
    assert len(plan.plot().collections) == 3


def test_without_gdal_layers_come_through_geopandas(examples):
    script = """if True:
        import sys, spanwise
        assert not spanwise._core.has_gdal()
        forest = spanwise.solve(sys.argv[1], snap=0.5)
        forest.write("plan.gpkg")
        print(forest.total_weight)"""
    command = [sys.executable, "-c", script, examples / "ducts.shp"]
    total = float(subprocess.check_output(command, env=os.environ | {"SPANWISE_GDAL": "none.so"}))
    plan = geopandas.read_file("plan.gpkg")
    assert plan.crs == geopandas.read_file(examples / "ducts.shp").crs
    assert plan["weight"].sum() == pytest.approx(total)
    assert spanwise.solve(examples / "ducts.shp", snap=0.5).total_weight == pytest.approx(total)
