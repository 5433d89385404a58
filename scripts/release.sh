#!/usr/bin/env bash
# Builds this machine's wheel and archive into dist/, each with the manual pages, and tries the wheel.
# It needs `pip install maturin`.
set -euo pipefail
cd "$(dirname "$0")/.."

cargo build --release --locked
program=target/release/implicant
[ ! -f "$program.exe" ] || program=$program.exe
name=$("$program" --version | tr ' ' -)-$(rustc --print host-tuple)
work=$(mktemp -d)
# maturin puts a folder of this name into the wheel.
trap 'rm -rf "$work" implicant.data' EXIT
"$program" manual implicant.data/data/share/man/man1
maturin build --release --strip --out "$work"
scripts/try-install.sh wheel "$work"/*.whl

mkdir -p dist "$work/$name"
cp -r "$program" README.md CONTRIBUTING.md docs implicant.data/data/share/man "$work/$name"
if [[ $program == *.exe ]]; then format=zip; else format=gztar; fi
python3 -c 'import shutil, sys; shutil.make_archive(*sys.argv[1:])' "dist/$name" "$format" "$work" "$name"
cp "$work"/*.whl dist
