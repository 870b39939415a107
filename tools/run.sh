#!/usr/bin/env bash
# Installs what is missing, builds spanwise, and runs it.
#   tools/run.sh                 solves the bundled example with a dirty oracle
#   tools/run.sh --json ...      the same, with more options
#   tools/run.sh GRAPH ...       solves your graph
#   tools/run.sh COMMAND ...     runs any spanwise command
set -euo pipefail
# shellcheck source=tools/setup.sh
source "$(dirname "$0")/setup.sh"

install_packages "${build_packages[@]}"
build_in "$build" -DBUILD_TESTING=OFF

examples=$(realpath --relative-base=. "$root/datasets/examples")
case ${1:--} in
  -h | --help | --version) ;;
  -*)
    [[ " $*" == *" --dirty"* ]] || set -- --dirty "snapshot:$examples/town-older.gr" "$@"
    set -- solve "$examples/town.gr" "$@"
    ;;
  *[./]*) set -- solve "$@" ;;
esac
exec "$build/spanwise" "$@"
