#!/bin/sh
# Makes the README's two pictures from real output. It needs pdflatex and pdftoppm.
set -eu
cd "$(dirname "$0")/.."
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

cargo run --quiet -- generate problem-banks/dont-cares.yaml --count 1 --seed readme --format pdf --out "$work/hw"
pdftoppm -png -r 80 -singlefile -f 1 "$work/hw/students/v001/worksheet.pdf" docs/worksheet
pdftoppm -png -r 80 -singlefile -f 2 "$work/hw/key/v001/solution.pdf" docs/solution
