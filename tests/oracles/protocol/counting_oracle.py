"""An external clean oracle that counts its questions, and can be told to misbehave.

Usage: counting_oracle.py MODE [DEAD_EDGE_ID...]. It writes the count to calls.txt.
"""

import sys
import time
from pathlib import Path


def rank(ends, members):
    parent = {}

    def root(vertex):
        while vertex in parent:
            vertex = parent[vertex]
        return vertex

    for position in members:
        a, b = (root(end) for end in ends[position])
        if a != b:
            parent[a] = b
    return len(parent)


def misbehave(mode):
    if mode == "die":
        sys.exit(3)
    if mode == "hang":
        time.sleep(100)
    if mode == "nonsense":
        print("maybe", flush=True)


def main(mode, dead):
    ends, members, calls = [], set(), 0
    for line in sys.stdin:
        verb, *words = line.split()
        if verb == "hello":
            print("ok" if mode == "no-rank" else "ok rank", flush=True)
        elif verb == "edge":
            ends.append(("", "") if words[0] in dead else (words[1], words[2]))
        elif verb == "add":
            members.update(map(int, words))
        elif verb == "remove":
            members.difference_update(map(int, words))
        elif verb == "bye":
            Path("calls.txt").write_text(str(calls))
            return
        else:
            calls += 1
            misbehave(mode)
            prefix = [position for position in members if position <= int(words[0])]
            found = rank(ends, prefix)
            print(found if verb == "rank" else "yes" if found == len(prefix) else "no", flush=True)


main(sys.argv[1], set(sys.argv[2:]))
