#!/bin/bash
# Gradescope runs this once, when it builds the autograder's image.
set -euo pipefail
cd "$(dirname "$0")"

# The program that made this bundle is used if it starts here. Otherwise it is built from source.
if [ -f implicant ] && chmod +x implicant && ./implicant --version; then
    exit 0
fi
rm -f implicant
if ! command -v cargo >/dev/null; then
    apt-get update
    apt-get install -y --no-install-recommends ca-certificates curl gcc libc6-dev unzip
    curl --proto '=https' --tlsv1.2 -sSf https://sh.rustup.rs |
        sh -s -- -y --profile minimal --default-toolchain "RUST_VERSION"
    export PATH="$HOME/.cargo/bin:$PATH"
fi
sh install.sh
mv installed/bin/implicant implicant
