"""Cuts seeded points with spanwise and with SciPy, and compares the clusters."""

import csv
import subprocess

import numpy as np
from scipy.cluster.hierarchy import cut_tree, fcluster, linkage


def clusters(pairs):
    members = {}
    for point, label in pairs:
        members.setdefault(label, set()).add(point)
    return sorted(sorted(group) for group in members.values() if len(group) > 1)


points = np.random.default_rng(1).uniform(0, 1000, (400, 2))
np.savetxt("points.csv", points, delimiter=",", header="x,y", comments="")
tree = linkage(points, "single")
cuts = [("--trees", count, cut_tree(tree, count).ravel()) for count in (1, 2, 17, 399)]
cuts += [("--max-weight", far, fcluster(tree, far, "distance")) for far in (5, 30, 60, 2000)]
for flag, limit, theirs in cuts:
    command = ["spanwise", "solve", "points.csv", flag, str(limit), "-o", "f.csv", "--overwrite"]
    subprocess.run(command, check=True, capture_output=True)
    with open("f.csv") as file:
        rows = list(csv.DictReader(file))
    ours = clusters((int(row[end]), row["tree"]) for row in rows for end in ("source", "target"))
    assert ours == clusters(enumerate(theirs, 1)), (flag, limit)
print(len(cuts), "cuts agree")
