#!/usr/bin/env bash
# Builds the library for aarch64, and runs the kernel's and the DIMACS reader's tests under qemu.
# Its libraries are unpacked into the build folder, so the system gets no second architecture.
set -euo pipefail
cd "$(dirname "$0")/.."
# shellcheck source=tools/setup.sh
source tools/setup.sh
install_packages g++-aarch64-linux-gnu qemu-user

sysroot=$PWD/build-arm/sysroot
if [[ ! -d $sysroot/usr ]]; then
  mkdir -p "$sysroot/apt/lists/partial"
  apt=(-qq -o APT::Architecture=arm64 -o APT::Architectures=arm64 -o APT::Sandbox::User="$(id -un)"
    -o Dir::State::Lists="$sysroot/apt/lists" -o Dir::State::Status=/dev/null -o Dir::Cache="$sysroot/apt")
  apt-get "${apt[@]}" update
  wanted=(zlib1g-dev libisal-dev libbz2-dev liblzma-dev libzstd-dev liblz4-dev libexpat1-dev
    libmetis-dev libxxhash-dev libmd-dev libsimdjson-dev libutf8proc-dev libfmt-dev libgtest-dev)
  mapfile -t needed < <(apt-cache "${apt[@]}" depends --important "${wanted[@]}" |
    awk '/Depends: (lib|zlib)/ && !/libc6|libstdc|libgcc/ { print $2 }')
  (cd "$sysroot/apt" && apt-get "${apt[@]}" download "${wanted[@]}" "${needed[@]}")
  for package in "$sysroot"/apt/*.deb; do dpkg-deb --extract "$package" "$sysroot"; done
fi

# Headers that are the same on every processor come from the system.
cmake -S . -B build-arm --log-level=WARNING -DCMAKE_SYSTEM_NAME=Linux -DCMAKE_SYSTEM_PROCESSOR=aarch64 \
  -DCMAKE_CXX_COMPILER=aarch64-linux-gnu-g++ -DCMAKE_PREFIX_PATH="$sysroot/usr" \
  -DBoost_DIR="$(dirname "$(find /usr/lib -name BoostConfig.cmake -print -quit)")" \
  -DCMAKE_BUILD_TYPE=Emulated -DCMAKE_CXX_FLAGS=-Og -DCMAKE_UNITY_BUILD=ON \
  -DSPANWISE_TWO_BATCHES=ON -DSPANWISE_BUILD_TOOLS=OFF -DSPANWISE_WERROR=ON
cmake --build build-arm --parallel "$(nproc)"

OMP_WAIT_POLICY=passive qemu-aarch64 -L /usr/aarch64-linux-gnu \
  -E LD_LIBRARY_PATH="$sysroot/usr/lib/aarch64-linux-gnu:$sysroot/lib/aarch64-linux-gnu" \
  build-arm/spanwise_core_tests --gtest_filter='Parallel*:Forest*:Points.Trees*:Dimacs.*'
