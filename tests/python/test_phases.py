"""A plan serves as the existing network of the next one. Shapely measures what is new."""

import csv
import json
import random
from pathlib import Path

import pytest
import spanwise

shapely = pytest.importorskip("shapely")

EAST, NORTH = 500_000, 5_200_000
FORMATS = ["csv", "gr", "graphml", "geojson", "gpkg", "fgb", "shp"]


def write_streets(rng):
    """A bent grid with sharp forks, parallel streets, loops and tunnels."""
    corners = {
        (i, j): (EAST + 120 * i + rng.uniform(-25, 25), NORTH + 120 * j + rng.uniform(-25, 25))
        for i in range(5)
        for j in range(5)
    }
    rows = []
    for (i, j), a in corners.items():
        for b in filter(None, (corners.get((i + 1, j)), corners.get((i, j + 1)))):
            for _ in range(1 + (rng.random() < 0.3)):
                bend = [(p + q) / 2 + rng.uniform(-9, 9) for p, q in zip(a, b, strict=True)]
                rows.append(([a, bend, b], "yes" if rng.random() < 0.1 else ""))
        if rng.random() < 0.3:
            rows.append(([a, (a[0] + 60, a[1] + 25), (a[0] + 25, a[1] + 60), a], ""))
    with open("streets.csv", "w", newline="") as file:
        lines = [(shapely.LineString(points).wkt, tunnel) for points, tunnel in rows]
        csv.writer(file).writerows([("WKT", "tunnel"), *lines])


def write_homes(name, homes):
    Path(name).write_text("name,x,y\n" + "".join(f"h{at},{x},{y}\n" for at, (x, y) in homes))
    return name


def plan_for(homes, **options):
    return spanwise.connect("streets.csv", homes, root="h0", crs="EPSG:32632", effort=2, **options)


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("suffix", FORMATS)
def test_only_what_is_new_is_built(suffix, seed):
    pytest.importorskip("geopandas")
    if not spanwise._core.has_gdal():
        pytest.skip("GDAL is not installed; use tools/test.sh --all")
    rng = random.Random(seed)
    write_streets(rng)
    places = [(EAST + rng.uniform(-30, 520), NORTH + rng.uniform(-30, 520)) for _ in range(90)]
    homes = list(enumerate(places))
    first = plan_for(write_homes("first.csv", homes[:60]))
    first.write(f"first-plan.{suffix}")

    again = plan_for("first.csv", existing=f"first-plan.{suffix}")
    assert again.record["length_to_build"] == 0
    assert again.total_weight == 0

    # The new homes stand at the top of the list, which must change nothing for the others.
    both = write_homes("both.csv", homes[60:] + homes[:60])
    second = plan_for(both, existing=f"first-plan.{suffix}")
    # A buffer of all lines at once loses digits, so each has its own.
    built = shapely.union_all(first.to_geopandas().buffer(1e-5))
    new = second.to_geopandas().difference(built).length.sum()
    assert second.record["connected_sites"] == 90
    assert second.record["length_to_build"] == pytest.approx(new, abs=0.02)
    assert 0 < new < first.record["length_to_build"]

    second.write(f"second-plan.{suffix}")
    third = plan_for(both, existing=f"second-plan.{suffix}")
    assert third.record["length_to_build"] == 0


def test_a_footprint_is_a_site_at_its_centroid():
    Path("street.csv").write_text('WKT\n"LINESTRING (-100 0,200 0)"\n')
    yard = [(10, 25), (10, 35), (25, 35), (25, 25)]
    shapes = [
        shapely.Polygon([(0, 20), (60, 20), (60, 40), (20, 80), (0, 80)], [yard]),
        shapely.MultiPolygon([shapely.box(100, -50, 110, -40), shapely.box(120, -30, 150, -10)]),
    ]
    features = [{"type": "Feature", "geometry": shapely.geometry.mapping(s)} for s in shapes]
    crs = {"type": "name", "properties": {"name": "EPSG:32632"}}
    layer = {"type": "FeatureCollection", "crs": crs, "features": features}
    Path("homes.geojson").write_text(json.dumps(layer))
    a, b = (shape.centroid for shape in shapes)
    plan = spanwise.connect("street.csv", "homes.geojson", crs="EPSG:32632")
    assert plan.total_weight == pytest.approx(a.y + (b.x - a.x) - b.y)
