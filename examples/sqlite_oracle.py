#!/usr/bin/env python3
"""A clean oracle whose truth, which links are up, lives in SQLite.

    sqlite_oracle.py links.db --load links.csv     stores every link of the file as up
    sqlite_oracle.py links.db --down A B           marks the links between A and B as down
    sqlite_oracle.py links.db                      serves `spanwise solve --clean exec:...`

A set of links is independent if all are up and they hold no cycle. Each question is answered from
scratch, which is simple, and quick enough for a few thousand links.
"""

import argparse
import csv
import sqlite3
import sys
from urllib.parse import unquote

Link = tuple[str, str]
BETWEEN = "(source = ?1 AND target = ?2 OR source = ?2 AND target = ?1)"


def rank(database: sqlite3.Connection, links: list[Link]) -> int:
    """The size of a spanning forest of those links that are up."""
    parent: dict[str, str] = {}

    def root(site: str) -> str:
        while site in parent:
            site = parent[site]
        return site

    for link in links:
        up = database.execute(f"SELECT 1 FROM links WHERE up AND {BETWEEN}", link).fetchone()
        a, b = root(link[0]), root(link[1])
        if up and a != b:
            parent[a] = b
    return len(parent)


def serve(database: sqlite3.Connection) -> None:
    links: list[Link] = []
    working_set: set[int] = set()
    for line in sys.stdin:
        verb, *words = line.split()
        if verb == "hello":
            print("ok rank", flush=True)
        elif verb == "edge":
            links.append((unquote(words[1]), unquote(words[2])))
        elif verb == "add":
            working_set.update(map(int, words))
        elif verb == "remove":
            working_set.difference_update(map(int, words))
        elif verb in ("independent", "rank"):
            asked = [links[position] for position in working_set if position <= int(words[0])]
            found = rank(database, asked)
            print(found if verb == "rank" else "yes" if found == len(asked) else "no", flush=True)
        elif verb == "bye":
            return


def load(database: sqlite3.Connection, path: str) -> None:
    database.execute("CREATE TABLE links (source TEXT, target TEXT, up INTEGER)")
    database.execute("CREATE INDEX by_ends ON links (source, target)")
    with open(path, newline="", encoding="utf-8-sig") as file:
        database.executemany("INSERT INTO links VALUES (:source, :target, 1)", csv.DictReader(file))


def main() -> None:
    parser = argparse.ArgumentParser(description="A spanwise clean oracle backed by SQLite.")
    parser.add_argument("database")
    parser.add_argument("--load", metavar="CSV", help="a file with source and target columns")
    parser.add_argument("--down", nargs=2, metavar="SITE")
    arguments = parser.parse_args()
    with sqlite3.connect(arguments.database) as database:
        if arguments.load:
            load(database, arguments.load)
        elif arguments.down:
            changed = database.execute(f"UPDATE links SET up = 0 WHERE {BETWEEN}", arguments.down)
            if changed.rowcount == 0:
                sys.exit("no link joins these two sites")
        else:
            serve(database)


if __name__ == "__main__":
    main()
