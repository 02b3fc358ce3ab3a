#!/usr/bin/env bash
# Installs korient from a wheel and from git, outside the checkout and on each Python that is
# named, and runs the browser smoke test on every installation, served and as a static site.
# The first Python gets the oldest versions of the dependencies that pyproject.toml allows.
# Usage: check-install.sh 3.11 3.13
set -euo pipefail
checkout=$(cd "$(dirname "$0")/.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

find_python() {
    for candidate in "python$1" "$(pyenv root 2>/dev/null)"/versions/"$1".*/bin/python; do
        if "$candidate" -c "" 2>/dev/null; then echo "$candidate" && return; fi
    done
    echo "Python $1 is neither on PATH nor in pyenv." >&2 && return 1
}

"$checkout/.venv/bin/python" -m pip wheel --quiet --no-deps --wheel-dir "$scratch" "$checkout"
oldest=$(sed -n '/^dependencies/,/^]/s/.*"\(.*\)>=\(.*\)".*/\1==\2/p' "$checkout/pyproject.toml")
for version in "$@"; do
    python=$(find_python "$version")
    "$python" -m venv "$scratch/$version"
    installed=$scratch/$version/bin/python
    [ "$version" != "$1" ] || "$installed" -m pip install --quiet $oldest
    for source in "$scratch"/korient-*.whl "git+file://$checkout"; do
        echo "Python $version, from $source"
        (cd "$scratch" && "$installed" -m pip install --quiet "$source")
        (cd "$checkout" && KORIENT_PYTHON=$installed .venv/bin/python -m pytest -q tests/browser/test_smoke.py)
        "$installed" -m pip uninstall --quiet --yes korient
    done
done
