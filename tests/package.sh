#!/usr/bin/env bash
# Builds the .deb of a finished build, and uses it from outside the checkout. Then builds the examples
# against it with find_package, and against the committed sources with FetchContent.
#   tests/package.sh BUILD_FOLDER
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
build=$(cd "$1" && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

cpack --config "$build/CPackConfig.cmake" -B . >/dev/null
dpkg-deb --field spanwise_*.deb Depends | grep -q libboost-program-options
dpkg-deb --field spanwise_*.deb Recommends | grep -q gdal
if dpkg-deb --field spanwise_*.deb Depends | grep gdal; then exit 1; fi
dpkg-deb --extract spanwise_*.deb unpacked
test -s unpacked/usr/share/man/man1/spanwise-solve.1
test -s unpacked/usr/share/bash-completion/completions/spanwise
unpacked/usr/bin/spanwise generate road --vertices 20000 -o roads.gr
total=$(unpacked/usr/bin/spanwise solve roads.gr --algorithm boost-kruskal --json |
  sed 's/.*"total_weight": \([0-9]*\).*/\1/')

git init --quiet --bare --initial-branch main source.git
git -C source.git fetch --quiet --update-shallow "$root" HEAD:main
cp -r "$root/examples" .
for way in "-DCMAKE_PREFIX_PATH=$scratch/unpacked/usr" "-DSPANWISE_GIT_URL=file://$scratch/source.git"; do
  rm -rf consumer
  cmake -S examples -B consumer -DCMAKE_UNITY_BUILD=ON "$way" >/dev/null
  cmake --build consumer --target from_file --parallel "$(nproc)" >/dev/null
  consumer/from_file roads.gr | grep -x "19999 edges weigh $total"
  if cmake --build consumer --target help | grep -E 'spanwise_(tests|bench|cli)'; then exit 1; fi
done
