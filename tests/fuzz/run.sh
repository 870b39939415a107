#!/usr/bin/env bash
# Fuzzes parsers under ASan and UBSan, one after another. A finding is left in build-fuzz/.
#   tests/fuzz/run.sh [SECONDS [TARGET]...]
set -euo pipefail
# shellcheck source=tools/setup.sh
source "$(dirname "$0")/../../tools/setup.sh"

seconds=${1:-600}
targets=("${@:2}")
if ((${#targets[@]} == 0)); then
  targets=(osm-pbf osm-xml osm-o5m osm-opl osm-json graphml geojson node-link tntp sndlib-xml mtx
    sndlib tsplib stp dimacs gml metis matrix edges dimacs-paths coordinates clusters capacities plan journal
    transcript protocol sites)
fi

install_packages "${build_packages[@]}" "${test_packages[@]}" "${clang_packages[@]}"
cmake -S "$root" --preset fuzz
cmake --build "$root/build-fuzz" --target spanwise_fuzzer --parallel "$(nproc)"
cd "$root/build-fuzz"
for target in "${targets[@]}"; do
  mkdir -p "corpus/$target"
  # A header may rightly reserve gigabytes that are never touched, so only resident memory is capped.
  OMP_NUM_THREADS=1 SPANWISE_FUZZ_TARGET=$target ./spanwise_fuzzer -max_total_time="$seconds" \
    -max_len=2000 -timeout=60 -malloc_limit_mb=1000000 -rss_limit_mb=8000 \
    "corpus/$target" "$root/tests/samples" "$root/tests/cases"
done
