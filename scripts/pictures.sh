#!/bin/sh
# Makes the pictures of the README and the tutorial from real output. It needs pdflatex, pdftoppm and chromium.
# With BUILT=1 it takes the debug build that is there.
set -eu
cd "$(dirname "$0")/.."
project=$PWD
[ -n "${BUILT:-}" ] || cargo build --quiet
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

implicant() { "$project/target/debug/implicant" "$@" >/dev/null; }
# from_tutorial NAME writes the file that the tutorial shows under that name.
from_tutorial() { sed -n "\\|^\`\`\`.* file=$1\$|,\\|^\`\`\`\$|{/^\`\`\`/!p;}" "$project/docs/tutorial.md" >"$1"; }
# screenshot PAGE WIDTH,HEIGHT NAME
screenshot() {
    chromium --headless --no-sandbox --hide-scrollbars --window-size="$2" \
        --screenshot="$project/docs/$3.png" "file://$work/$1" 2>/dev/null
}

implicant generate "$project/problem-banks/dont-cares.yaml" --count 1 --seed readme --format pdf --out hw
pdftoppm -png -r 80 -singlefile -f 1 hw/students/v001/worksheet.pdf "$project/docs/worksheet"
pdftoppm -png -r 80 -singlefile -f 1 hw/key/v001/solution.pdf "$project/docs/solution"

# phone BANK KEY prints a frame with that bank's worksheet, in which the part KEY is answered.
phone() {
    implicant generate "$project/problem-banks/$1.yaml" --count 1 --seed readme --format html --out "$1"
    answer=$(sed -n "/^$2: /,/^\$/p" "$1/key/v001/answers.txt" | sed "s/^$2: //")
    cat >>"$1/students/v001/worksheet.html" <<END
<style>.for-keyboard { display: none; }</style>
<script>
const field = document.getElementById("$2");
setText(field, \`$answer\`.trim());
addEventListener("load", () => scrollTo(0, scrollY + partOf(field).getBoundingClientRect().top - 12));
</script>
END
    echo "<iframe src='$1/students/v001/worksheet.html' width=360 height=680 style='margin: 8px; border: 6px solid #333; border-radius: 20px'></iframe>"
}
{ phone maps edges.groups; phone quine-mccluskey four.chart; phone any-form identity.derivation; } >phones.html
screenshot phones.html 1200,730 phones

mkdir handed-in
for file in hw1.yaml class.csv handed-in/ben.txt; do from_tutorial "$file"; done
implicant generate hw1.yaml --roster class.csv --seed tutorial --out hw1
implicant grade hw1 handed-in --feedback feedback
screenshot hw1/students/ada/worksheet.html 820,900 tutorial-worksheet
screenshot feedback/ben.html 820,1260 tutorial-feedback
