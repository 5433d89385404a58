#!/usr/bin/env bash
# Builds this machine's wheel and archive into dist/, each with the manual pages, and tries the wheel.
# It needs `pip install maturin`, or on Linux `pip install 'maturin[zig]'`.
set -euo pipefail
cd "$(dirname "$0")/.."

work=$(mktemp -d)
# maturin puts a folder of this name into the wheel.
trap 'rm -rf "$work" implicant.data' EXIT
build=(maturin build --release --strip)
# A program needs a glibc as new as the one it was linked against. Zig links against 2.17.
[ "$(uname -s)" != Linux ] || build+=(--zig --compatibility manylinux2014)

# The archive takes its program from a wheel, so that both run on the same systems.
"${build[@]}" --out "$work/bare"
python3 -m zipfile -e "$work"/bare/*.whl "$work/bare"
program=$(echo "$work"/bare/*.data/scripts/implicant*)
chmod +x "$program"
name=$("$program" --version | tr ' ' -)-$(rustc --print host-tuple)

"$program" manual implicant.data/data/share/man/man1
"${build[@]}" --out "$work"
scripts/try-install.sh wheel "$work"/*.whl

mkdir -p dist "$work/$name"
cp -r "$program" README.md CONTRIBUTING.md docs implicant.data/data/share/man "$work/$name"
if [[ $program == *.exe ]]; then format=zip; else format=gztar; fi
python3 -c 'import shutil, sys; shutil.make_archive(*sys.argv[1:])' "dist/$name" "$format" "$work" "$name"
cp "$work"/*.whl dist
