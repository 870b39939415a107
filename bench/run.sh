#!/usr/bin/env bash
# Installs the peers, builds the benchmarks, and runs them. docs/performance.md explains them.
#   bench/run.sh [--new-york FILE] [--andorra FILE] [--graph FILE]... [--no-peers] [SUITE]...
#   bench/run.sh published FOLDER [FLAG]...    connect and tour on published instances
#   bench/run.sh python [DIMACS_FILE]          the Python package
set -euo pipefail
# shellcheck source=tools/setup.sh
source "$(dirname "$0")/../tools/setup.sh"

install_packages "${build_packages[@]}" "${python_packages[@]}" "${peer_packages[@]}"
install_from_pypi nanobind scipy igraph networkit pandas quitefastmst networkx rustworkx
build_in "$build" -DBUILD_TESTING=OFF -DSPANWISE_BUILD_BENCHMARKS=ON "${with_python[@]}"
if [[ ${1:-} == python ]]; then
  PYTHONPATH=$build/python exec "$python" "$root/bench/in_python.py" "${@:2}"
fi
if [[ ${1:-} == published ]]; then
  exec "$python" "$root/bench/sites.py" "$build/spanwise" "${@:2}"
fi
# spanwise asks for huge pages itself. This gives them to the peers too.
GLIBC_TUNABLES=glibc.malloc.hugetlb=1 exec "$build/spanwise-bench" --python "$python" "$@"
