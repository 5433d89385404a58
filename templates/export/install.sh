#!/bin/sh
# Builds implicant into installed/bin beside this script, unless it is there already.
set -eu
cd "$(dirname "$0")"
if [ -x installed/bin/implicant ]; then
    exit 0
fi

if command -v rustup >/dev/null; then
    have=$(rustc --version 2>/dev/null | cut -d' ' -f2)
    if [ "$(printf '%s\n' "RUST_VERSION" "$have" | sort -V | head -n 1)" != "RUST_VERSION" ]; then
        rustup toolchain install "RUST_VERSION" --profile minimal
        export RUSTUP_TOOLCHAIN="RUST_VERSION"
    fi
fi

repository="GIT_SOURCE"
if [ -z "$repository" ]; then
    build=$(mktemp -d)
    unzip -q source.zip -d "$build"
    cargo install --locked --no-default-features --root installed --path "$build"
    rm -rf "$build"
else
    cargo install --locked --no-default-features --root installed --git "$repository" implicant
fi
