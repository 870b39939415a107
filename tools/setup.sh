# shellcheck shell=bash
# Sourced by the other scripts: installs what is missing, and builds. All it says goes to stderr.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
build=${SPANWISE_BUILD_DIR:-$root/build}
python=$build/venv/bin/python

# shellcheck disable=SC2034  # Each script picks from these lists.
{
  build_packages=(g++ cmake make libboost-graph-dev libboost-program-options-dev libosmium2-dev
    libmetis-dev zlib1g-dev libbz2-dev liblzma-dev libzstd-dev liblz4-dev libexpat1-dev libfmt-dev
    nlohmann-json3-dev libtomlplusplus-dev libxxhash-dev libmd-dev libisal-dev libopenmpi-dev
    openmpi-bin libsimdjson-dev libutf8proc-dev)
  test_packages=(libgtest-dev python3 curl bzip2 xz-utils zstd git file dpkg-dev)
  companion_packages=(chromium gdal-bin python3-networkx python3-pandas python3-igraph
    python3-scipy python3-geopandas postgresql postgresql-postgis slurmctld slurmd slurm-client munge
    iproute2 procps libpmix-dev)
  peer_packages=(liblemon-dev libigraph-dev osmium-tool isal gdal-bin time)
  python_packages=(python3 python3-venv python3-dev)
  with_python=(-DSPANWISE_BUILD_PYTHON=ON -DPython_EXECUTABLE="$python")
  clang_packages=(clang libomp-dev libclang-rt-dev)
}

install_packages() {
  if ! command -v apt-get >/dev/null; then
    echo "This is not Debian or Ubuntu. If the build fails, install your system's: $*"
    return
  fi
  local package missing=() as_root=()
  for package in "$@"; do
    if [[ $(dpkg-query -W -f '${db:Status-Status}\n' "$package" 2>/dev/null) != installed* ]]; then
      missing+=("$package")
    fi
  done
  ((${#missing[@]} > 0)) || return 0
  echo "Installing: ${missing[*]}"
  if ((EUID != 0)); then
    if ! command -v sudo >/dev/null; then
      echo "That needs root. Ask for: apt-get install ${missing[*]}"
      return 1
    fi
    as_root=(sudo)
  fi
  "${as_root[@]}" apt-get update -qq
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get install -y -qq --no-install-recommends "${missing[@]}"
} >&2

# Into a virtual environment in the build folder.
install_from_pypi() {
  [[ -x $build/venv/bin/pip ]] || python3 -m venv "$build/venv"
  "$python" -m pip install --quiet --disable-pip-version-check "$@"
} >&2

# build_in FOLDER [CMAKE OPTION]...  A unity build takes half as long from scratch.
build_in() {
  cmake -S "$root" -B "$1" --log-level=WARNING -DCMAKE_UNITY_BUILD=ON "${@:2}"
  cmake --build "$1" --parallel "$(getconf _NPROCESSORS_ONLN)"
} >&2
