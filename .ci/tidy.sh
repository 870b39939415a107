#!/usr/bin/env bash
# clang-tidy on all code. Most of its time goes to the standard headers, so the sources are checked
# in the batches of a unity build.
set -euo pipefail
cd "$(dirname "$0")/.."
# shellcheck source=tools/setup.sh
source tools/setup.sh
install_from_pypi nanobind

cmake -S . -B build-tidy --log-level=WARNING -DCMAKE_CXX_COMPILER=clang++ -DCMAKE_UNITY_BUILD=ON \
  -DSPANWISE_TWO_BATCHES=ON -DCMAKE_DISABLE_PRECOMPILE_HEADERS=ON \
  -DSPANWISE_BUILD_BENCHMARKS=ON -DSPANWISE_BUILD_FUZZER=ON "${with_python[@]}"
find build-tidy -name 'unity_*.cxx' -print0 |
  xargs -0 -n 1 -P "$(nproc)" clang-tidy -p build-tidy --quiet --config-file=.clang-tidy \
    --checks=-bugprone-suspicious-include

