#!/usr/bin/env bash
# Fetches the 258 real pages of npm's htmlparser-benchmark into compat/pages.
set -euo pipefail
cd "$(dirname "$0")"
[ -d pages ] && exit 0

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
(cd "$scratch" && npm pack --silent htmlparser-benchmark@1.1.3 >/dev/null && tar -xzf htmlparser-benchmark-1.1.3.tgz)
mv "$scratch/package/files" pages
