"""Stands between spanwise and an oracle, and spoils it. Each answer adds a line to paid.txt.

Usage: unreliable.py MODE N COMMAND...
    die    exits at its question N + 1
    stall  makes the file `stalled` there and waits, unless that file exists
    flip   turns round its answer number N
    yes    says yes to everything
"""

import subprocess
import sys
from pathlib import Path

mode, limit = sys.argv[1], int(sys.argv[2])
oracle = subprocess.Popen(sys.argv[3:], stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True)
asked = 0
for line in sys.stdin:
    verb = line.split()[0]
    is_question = verb in ("independent", "rank")
    if is_question and asked == limit and mode == "die":
        sys.exit(3)
    if is_question and asked == limit and mode == "stall" and not Path("stalled").exists():
        Path("stalled").touch()
        sys.stdin.read()
        sys.exit(3)
    oracle.stdin.write(line)
    if verb == "hello" or is_question:
        oracle.stdin.flush()
        reply = oracle.stdout.readline().strip()
        if is_question:
            asked += 1
            with open("paid.txt", "a") as paid:
                paid.write(line)
            if mode == "yes" or (mode == "flip" and asked == limit):
                reply = "no" if mode == "flip" and reply == "yes" else "yes"
        print(reply, flush=True)
