"""Adds buildings and some awkward streets to the invented town in datasets/examples.

The town's grid of streets is the same as town.gr, and stays as it is. All that an earlier run added
is made anew. It needs the program osmium:

    python3 datasets/extend_town.py
"""

import bz2
import math
import random
import subprocess
import xml.etree.ElementTree as ET
from pathlib import Path

# Metres east and north of the exchange, as the real and the imaginary part.
Place = complex
Street = tuple[Place, Place]

EXAMPLES = Path(__file__).parent / "examples"
GRID_NODES, GRID_WAYS = 2000, 2446  # The highest ids of the grid.
EXCHANGE_LON, EXCHANGE_LAT = -39.95469, 19.95465  # As in sites.csv.
METRES_NORTH = 111_195  # In a degree.
METRES_EAST = METRES_NORTH * math.cos(math.radians(EXCHANGE_LAT))

# In metres. These give a few hundred homes, none of which touches a street or another home.
TOWN_RADIUS = 620
PLOT_WIDTH = 40
SETBACK = 18
HOME_SIZE = 12
# Ordinary homes keep this far from the tunnel, the stub and the island, so each has just one.
ELBOW_ROOM = 35


def direction(street: Street) -> Place:
    return (street[1] - street[0]) / abs(street[1] - street[0])


def distance(place: Place, street: Street) -> float:
    along = ((place - street[0]) / direction(street)).real
    along = min(max(along, 0), abs(street[1] - street[0]))
    return abs(place - street[0] - along * direction(street))


class Town:
    def __init__(self, path: Path) -> None:
        old = ET.fromstring(bz2.decompress(path.read_bytes()))
        self.nodes = [node for node in old.iter("node") if int(node.attrib["id"]) <= GRID_NODES]
        self.ways = [way for way in old.iter("way") if int(way.attrib["id"]) <= GRID_WAYS]
        self.places = {
            int(node.attrib["id"]): complex(
                (float(node.attrib["lon"]) - EXCHANGE_LON) * METRES_EAST,
                (float(node.attrib["lat"]) - EXCHANGE_LAT) * METRES_NORTH,
            )
            for node in self.nodes
        }
        self.streets: list[Street] = []
        for way in self.ways:
            start, end = (self.places[int(stop.attrib["ref"])] for stop in way.iter("nd"))
            self.streets.append((start, end))
        self.kept_clear: list[Street] = []
        self.buildings: list[Place] = []

    def node(self, place: Place) -> int:
        number = len(self.nodes) + 1
        lat = EXCHANGE_LAT + place.imag / METRES_NORTH
        lon = EXCHANGE_LON + place.real / METRES_EAST
        self.nodes.append(ET.Element("node", id=str(number), lat=f"{lat:.6f}", lon=f"{lon:.6f}"))
        self.places[number] = place
        return number

    def way(self, stops: list[int], tags: dict[str, str]) -> None:
        way = ET.Element("way", id=str(len(self.ways) + 1))
        way.extend([ET.Element("nd", ref=str(stop)) for stop in stops])
        way.extend([ET.Element("tag", k=key, v=value) for key, value in tags.items()])
        self.ways.append(way)

    def street(self, stops: list[int], has_homes: bool, **tags: str) -> None:
        self.way(stops, {"highway": "residential"} | tags)
        places = [self.places[stop] for stop in stops]
        pieces = zip(places, places[1:], strict=False)
        (self.streets if has_homes else self.kept_clear).extend(pieces)

    def building(self, centre: Place, tags: dict[str, str], facing: Place = 1) -> None:
        corners = [
            self.node(centre + corner * facing * HOME_SIZE / 2)
            for corner in (-1 - 1j, 1 - 1j, 1 + 1j, -1 + 1j)
        ]
        self.way([*corners, corners[0]], tags)
        self.buildings.append(centre)

    def has_room(self, place: Place) -> bool:
        return (
            abs(place) < TOWN_RADIUS
            and all(abs(place - other) > 2 * HOME_SIZE for other in self.buildings)
            and all(distance(place, street) > ELBOW_ROOM for street in self.kept_clear)
            and all(distance(place, street) > HOME_SIZE for street in self.streets)
        )

    def write(self, xml: Path, pbf: Path) -> None:
        # By this generator spanwise knows that the data are not OpenStreetMap's.
        root = ET.Element("osm", version="0.6", generator="spanwise")
        root.extend(self.nodes + self.ways)
        ET.indent(root)
        xml.write_bytes(bz2.compress(ET.tostring(root, "UTF-8", xml_declaration=True) + b"\n"))
        options = ["--generator=spanwise", "--output-format=pbf,add_metadata=false", "--overwrite"]
        subprocess.run(["osmium", "cat", str(xml), "-o", str(pbf), *options], check=True)


def add_special_places(town: Town) -> None:
    """The numbers are nodes of the grid. Its streets stay two-way, so no car is trapped."""
    town.building(0, {"building": "service", "name": "exchange"})

    bends = [town.node(place) for place in (250 - 260j, 330 - 190j, 300 - 90j, 190 - 100j)]
    town.street([1059, *bends, 1059], has_homes=True, name="Orchard Loop")

    town.street([969, 970], has_homes=True, name="Mill Lane", oneway="yes")
    town.street([1014, 1015], has_homes=True, name="Market Street", oneway="-1")

    town.street([1057, 1058], has_homes=False, name="Hill Tunnel", tunnel="yes", layer="-1")
    above_tunnel = 0.25 * town.places[1057] + 0.75 * town.places[1058]
    town.building(above_tunnel, {"building": "house", "name": "Hill House"})

    town.street([town.node(-190 + 110j), town.node(-120 + 110j)], has_homes=False, name="Loose End")
    town.building(-150 + 95j, {"building": "house", "name": "Stub Cottage"})

    # It lies in a gap of the grid, 190 m from any other street.
    lane = [town.node(-390 - 852j), town.node(-330 - 852j)]
    town.street(lane, has_homes=False, name="Island Lane")
    town.building(-360 - 870j, {"building": "house", "name": "Island Farm"})


def add_homes(town: Town) -> None:
    dice = random.Random(1)
    for street in town.streets:
        plots = int(abs(street[1] - street[0]) // PLOT_WIDTH)
        for plot in range(plots):
            front = street[0] + (street[1] - street[0]) * (plot + 0.5) / plots
            for side in (1j, -1j):
                centre = front + side * direction(street) * SETBACK
                if not town.has_room(centre):
                    continue
                tags = {"building": "house"}
                if dice.random() < 0.04:
                    flats = 4 + int(dice.random() * 20)
                    tags = {"building": "apartments", "building:flats": str(flats)}
                town.building(centre, tags, direction(street))


def main() -> None:
    town = Town(EXAMPLES / "town.osm.bz2")
    add_special_places(town)
    add_homes(town)
    town.write(EXAMPLES / "town.osm.bz2", EXAMPLES / "town.osm.pbf")


if __name__ == "__main__":
    main()
