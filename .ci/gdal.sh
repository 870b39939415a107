#!/usr/bin/env bash
# Fails if a function or constant in lib/src/io/gdal/gdal.hpp differs from GDAL's own headers.
set -euo pipefail
cd "$(dirname "$0")/.."
# shellcheck source=tools/setup.sh
source tools/setup.sh
install_packages g++ libgdal-dev

read -ra gdal_flags <<<"$(gdal-config --cflags)"
# GDAL marks some results as not to be ignored, and a template argument drops that mark.
g++ -std=c++20 -fsyntax-only -Wno-ignored-attributes -Ilib/src "${gdal_flags[@]}" \
  .ci/gdal_prototypes.cpp
