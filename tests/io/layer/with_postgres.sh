#!/usr/bin/env bash
# Runs a command while a PostgreSQL of its own listens on loopback. The PG* variables lead to it.
#   with_postgres.sh COMMAND
set -euo pipefail
programs=$(find /usr/lib/postgresql -name initdb -printf '%h\n' | sort -V | tail -n 1)
folder=$(mktemp -d)
as_owner=()
if ((EUID == 0)); then  # It refuses to run as root.
  chown nobody "$folder"
  as_owner=(runuser -u nobody --)
fi
server() { (cd "$folder" && "${as_owner[@]}" "$programs/$1" "${@:2}" >/dev/null); }
trap 'server pg_ctl -D data -m immediate stop; rm -rf "$folder"' EXIT

PGPORT=$(python3 -c 'import socket; s = socket.socket(); s.bind(("127.0.0.1", 0)); print(s.getsockname()[1])')
export PGHOST=127.0.0.1 PGPORT PGUSER=tester PGDATABASE=postgres
server initdb -D data -U "$PGUSER" --auth trust --encoding UTF8 --no-locale --no-sync
server pg_ctl -D data -l log -o "-h $PGHOST -p $PGPORT -k '' -F" start
psql --quiet -c 'CREATE EXTENSION postgis'
bash -c "$1"
