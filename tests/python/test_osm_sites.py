import pytest
import spanwise


def test_the_buildings_of_the_graphs_own_file_are_sites(examples):
    """`osmium tags-count` finds 287 buildings, of which one stands on an island."""
    town = examples / "town.osm.pbf"
    for graph in (town, spanwise.read(town)):
        with pytest.warns(spanwise.SpanwiseWarning, match="way/2456"):
            record = spanwise.connect(graph, sites="osm:building", root="exchange").record
        assert (record["sites"], record["connected_sites"]) == (287, 286)


def test_a_graph_from_memory_has_no_objects():
    with pytest.raises(spanwise.Error, match="not read from an OpenStreetMap file"):
        spanwise.connect([(0, 1, 2.0)], sites="osm:building")
