#!/usr/bin/env bash
# Installs what is missing, builds spanwise, and runs it.
#   tools/run.sh                 solves the bundled example with a dirty oracle
#   tools/run.sh --json ...      the same, with more options
#   tools/run.sh connect         connects the example's sites; `tour` visits them
#   tools/run.sh GRAPH ...       solves your graph
#   tools/run.sh COMMAND ...     runs any spanwise command
set -euo pipefail
# shellcheck source=tools/setup.sh
source "$(dirname "$0")/setup.sh"

packages=("${build_packages[@]}")
# GDAL is large, so it comes only with a file or a flag that needs it.
needs_gdal='\.(shp|gpkg|fgb|kml|kmz|gpx|zip|xlsx|ods)\b|^PG:|^postgres(ql)?://|^--(crs|reproject)'
for argument in "$@"; do
  if [[ ${argument,,} =~ $needs_gdal || $argument =~ $needs_gdal ]]; then packages+=(gdal-bin); fi
done
install_packages "${packages[@]}"
build_in "$build" -DBUILD_TESTING=OFF -DSPANWISE_BUILD_PYTHON=OFF

examples=$(realpath --relative-base=. "$root/datasets/examples")
case ${1:--} in
  -h | --help | --version) ;;
  -*)
    [[ " $*" == *" --dirty"* ]] || set -- --dirty "snapshot:$examples/town-older.gr" "$@"
    set -- solve "$examples/town.gr" "$@"
    ;;
  connect | tour)
    if [[ ${2:--} == -* && ${2:-} != --help && ${2:-} != -h ]]; then
      [[ $1 == connect ]] && first=--root || first=--start
      set -- "$1" "$examples/town.osm.pbf" --sites "$examples/sites.csv" "$first" exchange "${@:2}"
    fi
    ;;
  *[./:]*) set -- solve "$@" ;;
esac
exec "$build/spanwise" "$@"
