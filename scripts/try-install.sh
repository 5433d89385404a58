#!/usr/bin/env bash
# Installs the program outside the checkout, and has it set and mark a class in an empty folder.
#
#   scripts/try-install.sh wheel FILE
#   scripts/try-install.sh crate [CARGO_INSTALL_FLAG...]    what `cargo package` makes
#   scripts/try-install.sh git [CARGO_INSTALL_FLAG...]      the last commit, by its URL
set -euo pipefail
checkout=$(cd "$(dirname "$0")/.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
root=$work/root

case ${1:-} in
wheel)
    python3 -m venv "$root"
    [ -d "$root/bin" ] || bin=$root/Scripts
    "${bin:-$root/bin}/pip" install --quiet --disable-pip-version-check --no-index "$2"
    ;;
crate)
    cargo package --locked --no-verify --manifest-path "$checkout/Cargo.toml" --target-dir "$work"
    tar -xzf "$work"/package/*.crate -C "$work"
    cargo install --locked --root "$root" --path "$work"/implicant-* "${@:2}"
    ;;
git)
    cargo install --locked --root "$root" --git "file://$checkout" implicant "${@:2}"
    ;;
*)
    sed -n '2,6s/^# \{0,1\}//p' "$0" >&2
    exit 2
    ;;
esac

program=${bin:-$root/bin}/implicant
mkdir "$work/empty"
cd "$work/empty"
"$program" init >/dev/null
"$program" generate bank.yaml --count 3 --out hw >/dev/null
"$program" grade hw hw/key --fail-under 100
