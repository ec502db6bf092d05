#!/usr/bin/env bash
# Makes format-1.zip again from the manifests inside it, with other code than the tests run: a Debug build that calls itself 0.0.1.
# Debug IL gives every artifact another fingerprint and the same numbers. To see that, compare `shortfall.code` in any of its Parquet
# files with one of yours, or restore it and run `shortfall status`.
#
# The fixture stands for the archives that users hold. Once a format is released, mend the code that fails on it, not the fixture.
set -euo pipefail
here=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

dotnet build "$here/../../../src/Shortfall.Cli" --configuration Debug --output "$work/cli" -p:Version=0.0.1 -p:RunAnalyzers=false -v:quiet
cd "$work"
unzip -q "$here/format-1.zip" 'experiments/*'
dotnet cli/shortfall.dll archive --to "$here/format-1.zip"
