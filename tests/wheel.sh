#!/usr/bin/env bash
# Builds the wheel, installs it into a clean environment, and runs the manual's Python there.
#   tests/wheel.sh [PIP OPTION]...
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

python3 -m venv clean
clean/bin/pip install --quiet --disable-pip-version-check "$("$root/tools/wheel.sh" "$scratch" "$@")"
cp -r "$root/datasets" .
total=$(clean/bin/python -c 'import spanwise; print(spanwise.solve("datasets/examples/town.gr").total_weight)')
clean/bin/spanwise solve datasets/examples/town.gr --algorithm boost-kruskal --json | grep -q "\"total_weight\": $total,"

# It takes nothing from the system but what every Linux has.
package=$(echo clean/lib/*/site-packages/spanwise)
libraries=$(ldd "$package"/_core*.so "$package/bin/spanwise" | grep '=>')
if grep -vE 'spanwise\.libs/|lib(c|m|z|dl|pthread|stdc\+\+|gcc_s|expat)\.so' <<<"$libraries"; then exit 1; fi
test -s "$package/py.typed" && test -s "$package/_core.pyi"

clean/bin/pip install --quiet --disable-pip-version-check scipy osmnx
clean/bin/python "$root/tests/python/manual.py" python "$root"/README.md "$root"/docs/*.md
