#!/usr/bin/env bash
# The parallel code's tests under ThreadSanitizer. Archer tells it of OpenMP's own synchronisation.
set -euo pipefail
cd "$(dirname "$0")/.."

cmake --preset threads --log-level=WARNING
cmake --build build-threads --parallel "$(nproc)"

archer=$(dirname "$(realpath "$(command -v clang++)")")/../lib/libarcher.so
test -e "$archer"
export OMP_TOOL_LIBRARIES=$archer OMP_WAIT_POLICY=passive OMP_NUM_THREADS=3
export TSAN_OPTIONS="halt_on_error=1 ignore_noninstrumented_modules=1"
tests='Parallel*:Pipeline*:Forest.Kernel*:Forest.EveryMethodMatches*:Forest/*:Cancel.*:Guest.Concurrent*:Dimacs.*:TwoOracleRuns.MatchBoost*'
# Older ThreadSanitizers cannot place their shadow memory among randomised addresses.
run=(setarch --addr-no-randomize)
"${run[@]}" true || run=()
"${run[@]}" build-threads/spanwise_core_tests --gtest_filter="$tests"
