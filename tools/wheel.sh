#!/usr/bin/env bash
# Builds a wheel that carries its libraries and the spanwise command, and prints its path.
#   tools/wheel.sh [FOLDER [PIP OPTION]...]      the default folder is dist/
# It is for the python3 on the PATH. From Python 3.12 on, that wheel serves all later ones too.
set -euo pipefail
# shellcheck source=tools/setup.sh
source "$(dirname "$0")/setup.sh"

folder=${1:-$root/dist}
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

install_packages "${build_packages[@]}" "${python_packages[@]}"
build=$scratch python=$scratch/venv/bin/python
install_from_pypi auditwheel patchelf wheel
export PATH=$scratch/venv/bin:$PATH
{
  pip wheel --quiet --no-deps --wheel-dir "$scratch/plain" "${@:2}" "$root"
  auditwheel repair --wheel-dir "$scratch/repaired" "$scratch"/plain/*.whl
  wheel unpack --dest "$scratch/open" "$scratch"/repaired/*.whl
} >&2

# The libraries that it carries or has compiled in bring their licences along.
licences=$(echo "$scratch"/open/*/*.dist-info)/licenses
for library in "$scratch"/open/*/spanwise.libs/* osmium/version.hpp protozero/version.hpp \
  nlohmann/json.hpp toml++/toml.h; do
  pattern=include/$library
  [[ $library != /* ]] || pattern=$(basename "$library" | sed -E 's/-[0-9a-f]{8}\.so.*/.so/')
  package=$(dpkg-query --search "*/$pattern*" 2>/dev/null | awk -F '[:,]' 'NR == 1 { print $1 }') || continue
  if [[ -f /usr/share/doc/$package/copyright ]]; then cp "/usr/share/doc/$package/copyright" "$licences/$package"; fi
done
mkdir -p "$folder"
wheel pack --dest-dir "$folder" "$scratch"/open/* >&2
echo "$folder/$(basename "$scratch"/repaired/*.whl)"
