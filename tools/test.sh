#!/usr/bin/env bash
# Installs what is missing, builds spanwise and its tests, and runs them.
#   --all    also installs the heavy companions (Slurm, Chromium, GDAL, PostgreSQL, GeoPandas, OSMnx,
#            Polars, PyArrow, DuckDB and the benchmark's peers), whose tests are otherwise skipped
# Other arguments go to ctest. SPANWISE_DATA names a folder of real graphs for the tests that use one.
set -euo pipefail
# shellcheck source=tools/setup.sh
source "$(dirname "$0")/setup.sh"

packages=("${build_packages[@]}" "${test_packages[@]}" "${python_packages[@]}")
from_pypi=(nanobind pytest hypothesis numpy scipy networkx pandas igraph)
options=(-DBUILD_TESTING=ON "${with_python[@]}")
if [[ ${1:-} == --all ]]; then
  shift
  packages+=("${companion_packages[@]}" "${peer_packages[@]}")
  from_pypi+=(geopandas osmnx matplotlib polars pyarrow duckdb)
  options+=(-DSPANWISE_BUILD_BENCHMARKS=ON)
fi
if [[ -n ${CI:-} ]]; then options+=(-DSPANWISE_WERROR=ON); fi

install_packages "${packages[@]}"
install_from_pypi "${from_pypi[@]}"
build_in "$build" "${options[@]}"
ctest --test-dir "$build" --output-on-failure --no-tests=error \
  --parallel "$(getconf _NPROCESSORS_ONLN)" "$@"
