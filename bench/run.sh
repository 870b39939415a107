#!/usr/bin/env bash
# Installs the peers, builds the benchmarks, and runs them. docs/performance.md explains them.
#   bench/run.sh [--new-york FILE] [--andorra FILE] [--graph FILE]... [--no-peers] [SUITE]...
set -euo pipefail
# shellcheck source=tools/setup.sh
source "$(dirname "$0")/../tools/setup.sh"

install_packages "${build_packages[@]}" "${peer_packages[@]}" python3-venv
python3 -m venv "$build/peers"
"$build/peers/bin/pip" install --quiet scipy igraph networkit pandas quitefastmst >&2
build_in "$build" -DBUILD_TESTING=OFF -DSPANWISE_BUILD_BENCHMARKS=ON
# spanwise asks for huge pages itself. This gives them to the peers too.
GLIBC_TUNABLES=glibc.malloc.hugetlb=1 exec "$build/spanwise-bench" --python "$build/peers/bin/python" "$@"
