"""What could be read in two ways is read as told, or gets a warning. Values are by hand."""

import json
import zipfile
from pathlib import Path

import networkx as nx
import numpy as np
import pandas as pd
import pytest
import spanwise

pytestmark = pytest.mark.filterwarnings("error::spanwise.SpanwiseWarning")


def told(words):
    return pytest.warns(spanwise.SpanwiseWarning, match=words)


def layer(name, features, epsg=25832):
    """Each feature is its coordinates and its properties."""
    Path(name).write_text(
        json.dumps(
            {
                "type": "FeatureCollection",
                "crs": {"type": "name", "properties": {"name": f"EPSG:{epsg}"}},
                "features": [
                    {
                        "type": "Feature",
                        "properties": properties,
                        "geometry": {
                            "type": "LineString" if np.ndim(points) == 2 else "Point",
                            "coordinates": points,
                        },
                    }
                    for points, properties in features
                ],
            }
        )
    )
    return name


def workbook(name, rows):
    def cell(column, row, value):
        start = f'<c r="{"ABC"[column]}{row}"'
        if isinstance(value, str):
            return f'{start} t="inlineStr"><is><t>{value}</t></is></c>'
        return f"{start}><v>{value}</v></c>"

    cells = "".join(
        f'<row r="{row}">{"".join(cell(at, row, value) for at, value in enumerate(values))}</row>'
        for row, values in enumerate(rows, 1)
    )
    with zipfile.ZipFile(name, "w") as book:
        book.writestr(
            "[Content_Types].xml",
            '<Types><Override PartName="/xl/worksheets/sheet1.xml" '
            'ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.worksheet+xml"/></Types>',
        )
        book.writestr(
            "xl/workbook.xml", '<workbook><sheets><sheet name="a" r:id="r1"/></sheets></workbook>'
        )
        book.writestr(
            "xl/_rels/workbook.xml.rels",
            '<Relationships><Relationship Id="r1" Type="relationships/worksheet" '
            'Target="worksheets/sheet1.xml"/></Relationships>',
        )
        book.writestr(
            "xl/worksheets/sheet1.xml", f"<worksheet><sheetData>{cells}</sheetData></worksheet>"
        )
    return name


@pytest.fixture
def gdal():
    try:
        spanwise.read(workbook("probe.xlsx", [("from", "to", "weight"), (1, 2, 3)]))
    except spanwise.Error as fault:
        if "GDAL" not in str(fault):
            raise
        pytest.skip("GDAL is not installed")


def edges_in(kind, weights):
    if kind == "layer":
        lines = [([[at, 0], [at + 1, 0]], {"length": each}) for at, each in enumerate(weights)]
        return layer("lines.geojson", lines)
    rows = [(at + 1, at + 2, each) for at, each in enumerate(weights)]
    header = ("from", "to", "length")
    return (
        pd.DataFrame(rows, columns=header)
        if kind == "frame"
        else workbook("edges.xlsx", [header, *rows])
    )


@pytest.mark.parametrize("kind", ["layer", "frame", "workbook"])
def test_decimal_applies_to_text_weights_alone(kind, request):
    if kind == "workbook":
        request.getfixturevalue("gdal")
    texts = edges_in(kind, ["1.234", "35"])
    assert spanwise.solve(texts, decimal="comma").total_weight == 1269
    with told("1.234"):
        assert spanwise.solve(texts).total_weight == pytest.approx(36.234)
    for options in ({}, {"decimal": "comma"}):
        assert spanwise.solve(
            edges_in(kind, [1.234, 2.125]), **options
        ).total_weight == pytest.approx(3.359)


@pytest.mark.parametrize("kind", ["layer", "frame", "workbook"])
def test_decimal_applies_to_text_prizes_alone(kind, request):
    if kind == "workbook":
        request.getfixturevalue("gdal")
    street = layer("street.geojson", [([[500, 0], [600, 0]], {})])

    def cost(prize, **options):
        rows = [(500, 0, None if kind != "workbook" else ""), (600, 0, prize)]
        if kind == "layer":
            sites = layer("sites.geojson", [([x, y], {"p": p}) for x, y, p in rows])
        elif kind == "frame":
            sites = pd.DataFrame(rows, columns=["x", "y", "p"])
        else:
            sites = workbook("sites.xlsx", [("x", "y", "p"), *rows])
        return spanwise.connect(street, sites, prize="p", **options).record["objective"]

    assert cost("1.234", decimal="comma") == 100
    assert cost(1.234, decimal="comma") == cost(1.234) == pytest.approx(1.234)
    with pytest.raises((spanwise.Error, spanwise.SpanwiseWarning), match=r"1\.234"):
        cost("1.234")


def test_ids_that_the_geometry_contradicts():
    lines = [([[x, 0], [x + 10, 0]], {"source": "ALKIS", "target": 2025}) for x in range(0, 50, 10)]
    with told("join"):
        spanwise.solve(layer("lines.geojson", lines))
    assert spanwise.solve("lines.geojson", join="points").total_weight == 50


def test_a_bridge_without_a_level():
    road = ([[0, 50], [100, 50]], {"bridge": "F"})
    with told("bridge or tunnel"):
        spanwise.read(
            layer("x.geojson", [road, ([[50, 0], [50, 100]], {"bridge": "T"})]), join="crossings"
        )
    spanwise.read(
        layer("t.geojson", [road, ([[50, 0], [50, 50]], {"bridge": "T"})]), join="crossings"
    )


def test_a_crs_that_contradicts_the_file(gdal):
    street = layer("street.geojson", [([[500000, 5500000], [500100, 5500000]], {})])
    spanwise.read(street, crs="EPSG:25832")
    with told("25832"):
        spanwise.read(street, crs="EPSG:31467")


def test_sites_that_fit_only_as_degrees(gdal):
    # UTM zone 32 has its middle at 9 degrees east, and a thousandth of a degree is 111 m.
    street = layer("street.geojson", [([[500000, 0], [500000, 1000]], {})])
    with told("degrees"):
        assert spanwise.connect(
            street, pd.DataFrame({"x": [9, 9], "y": [0.001, 0.002]})
        ).total_weight == pytest.approx(111, abs=1)


def test_an_array_of_geometries_keeps_its_system(gdal):
    geopandas = pytest.importorskip("geopandas", reason="GeoPandas comes with tools/test.sh --all")
    street = layer("street.geojson", [([[500000, 5500000], [500100, 5500000]], {})])
    sites = geopandas.points_from_xy([500010, 500090], [5500000] * 2, crs=25832).to_crs(25833)
    assert spanwise.connect(street, sites).total_weight == pytest.approx(80, abs=0.01)


def test_encoding_reaches_a_shapefile_of_sites(gdal):
    geopandas = pytest.importorskip("geopandas", reason="GeoPandas comes with tools/test.sh --all")
    street = layer("street.geojson", [([[500, 0], [600, 0]], {})])
    points = geopandas.points_from_xy([500, 600], [0, 0], crs=25832)
    geopandas.GeoDataFrame({"name": ["Дом", "Мост"]}, geometry=points).to_file(
        "s.shp", encoding="CP1251"
    )
    Path("s.cpg").unlink(missing_ok=True)
    assert spanwise.connect(street, "s.shp", root="Дом", encoding="CP1251").total_weight == 100


def test_a_mask_where_the_vertices_are_numbers_in_another_order():
    graph = nx.path_graph([3, 1, 0, 2])
    nx.set_edge_attributes(graph, 1, "weight")
    mask = np.array([True, False, False, True])
    assert spanwise.connect(graph, pd.Series(mask)).total_weight == 2
    with told("order of vertices"):
        assert spanwise.connect(graph, mask).total_weight == 3
