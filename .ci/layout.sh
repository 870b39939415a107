#!/usr/bin/env bash
# Fails on an include that points up the picture in docs/architecture.md, and on a crowded folder.
#   .ci/layout.sh [ROOT]
set -euo pipefail
cd "${1:-$(dirname "$0")/..}"

most_sources=16
most_loose_in_io=10 # Only its entry points. Each family of formats has a folder.
# What stands directly under each folder of lib/src. A folder may include all that is under it.
declare -A under=(
  [api]="report batch" [report]=problems [batch]=problems
  [problems]="experiment design" [experiment]=oracles
  [oracles]="io matroid" [io]=forest [design]="paths trees forest" [paths]=graph [trees]=graph
  [forest]=graph [matroid]=support
  [graph]=geometry [geometry]=support [support]=""
)

reach() {
  echo "$1"
  local next
  for next in ${under[$1]}; do reach "$next"; done
}

faults() {
  local path folder allowed count
  for path in lib/src/*/; do
    folder=$(basename "$path")
    if [[ ! -v under[$folder] ]]; then
      echo "$path is not in the picture; add it there and in .ci/layout.sh"
      continue
    fi
    allowed=$(reach "$folder" | sort -u | paste -sd '|')
    grep -rnE "^ *# *include *(\"|<($(IFS='|' && echo "${!under[*]}"))/)" "$path" |
      grep -vE "include *[\"<](($allowed|spanwise)/[a-z0-9_/]+\.hpp|[a-z.]+\.inc)[\">]" |
      sed 's/$/  points up the picture/' || true
  done
  grep -rnE '^ *# *include *"' lib/include | grep -v '"spanwise/' |
    sed 's/$/  is no public header/' || true
  grep -rnE '^ *# *include *"[a-z]+/' lib/python | grep -v '"spanwise/' |
    sed 's/$/  is no public header/' || true
  find lib/src -name '*.cpp' -printf '%h\n' | sort | uniq -c | while read -r count path; do
    if ((count > most_sources)); then echo "$path has $count sources, over $most_sources"; fi
  done
  count=$(find lib/src/io -maxdepth 1 -type f | wc -l)
  if ((count > most_loose_in_io)); then
    echo "lib/src/io has $count loose files, over $most_loose_in_io"
  fi
}

found=$(faults)
[[ -z $found ]] || { echo "$found" >&2 && exit 1; }
