"""Runs a command while a loopback server, whose address is in $MIRROR, serves the folder "served".

Usage: mirror.py MODE COMMAND. In the mode "flaky" a request from the start is cut off half way, and
in "stall" it waits there. In "no-ranges" every request gets the whole file. Each request's range is
added to requests.txt.
"""

import os
import subprocess
import sys
import threading
from email.utils import formatdate
from http.server import BaseHTTPRequestHandler, HTTPServer
from pathlib import Path

MODE = sys.argv[1]


class Mirror(BaseHTTPRequestHandler):
    def do_GET(self):
        file = Path("served") / Path(self.path).name
        if not file.exists():
            self.send_error(404)
            return
        wanted = self.headers.get("Range", "bytes=0-")
        with open("requests.txt", "a") as log:
            print(wanted, file=log)
        body = file.read_bytes()
        version = formatdate(file.stat().st_mtime, usegmt=True)
        resumes = MODE != "no-ranges" and self.headers.get("If-Range", version) == version
        start = int(wanted[len("bytes=") : -1]) if resumes else 0
        self.send_response(206 if start else 200)
        if start:
            self.send_header("Content-Range", f"bytes {start}-{len(body) - 1}/{len(body)}")
        self.send_header("Content-Length", str(len(body) - start))
        self.send_header("Last-Modified", version)
        self.end_headers()
        cut = MODE in ("flaky", "stall") and not start
        self.wfile.write(body[: len(body) // 2] if cut else body[start:])
        if MODE == "stall":
            self.rfile.read(1)

    def log_message(self, *_):
        pass


server = HTTPServer(("127.0.0.1", 0), Mirror)
threading.Thread(target=server.serve_forever, daemon=True).start()
os.environ.update(MIRROR=f"http://127.0.0.1:{server.server_port}", no_proxy="127.0.0.1")
sys.exit(subprocess.call(sys.argv[2], shell=True))
