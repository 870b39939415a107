#!/usr/bin/env bash
# Installs the peers, builds the benchmarks, and runs them. docs/performance.md explains them.
#   bench/run.sh [--new-york FILE] [--andorra FILE] [--graph FILE]... [--no-peers] [SUITE]...
#   bench/run.sh published FOLDER [FLAG]...    connect and tour on published instances
set -euo pipefail
# shellcheck source=tools/setup.sh
source "$(dirname "$0")/../tools/setup.sh"

install_packages "${build_packages[@]}" "${peer_packages[@]}" python3-venv
python3 -m venv "$build/peers"
"$build/peers/bin/pip" install --quiet scipy igraph networkit pandas quitefastmst networkx rustworkx >&2
build_in "$build" -DBUILD_TESTING=OFF -DSPANWISE_BUILD_BENCHMARKS=ON
if [[ ${1:-} == published ]]; then
  exec "$build/peers/bin/python" "$root/bench/sites.py" "$build/spanwise" "${@:2}"
fi
# spanwise asks for huge pages itself. This gives them to the peers too.
GLIBC_TUNABLES=glibc.malloc.hugetlb=1 exec "$build/spanwise-bench" --python "$build/peers/bin/python" "$@"
