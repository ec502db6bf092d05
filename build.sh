#!/usr/bin/env bash
# Runs the targets in build/, after fetching the .NET SDK and compiling them if need be. See docs/building.md.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")"

export DOTNET_CLI_TELEMETRY_OPTOUT=1 DOTNET_NOLOGO=1
targets=artifacts/build/Shortfall.Build.dll
stamp=artifacts/build/compiled

use_local_sdk() {
  # Without the last setting the SDK needs ICU, which small Linux images lack.
  export DOTNET_ROOT="$PWD/.dotnet" PATH="$PWD/.dotnet:$PATH" DOTNET_SYSTEM_GLOBALIZATION_INVARIANT=1
}

fetch_sdk() {
  local url=https://dot.net/v1/dotnet-install.sh download=artifacts/sdk-download
  echo "Fetching the .NET 10 SDK into .dotnet/" >&2
  rm -rf "$download" && mkdir -p "$download"
  if command -v curl >/dev/null; then
    curl -fsSL "$url" -o "$download/install.sh" || return
  else
    wget -q "$url" -O "$download/install.sh" || return
  fi
  # Moved into place only when whole, so that an interrupted download is not taken for an SDK.
  bash "$download/install.sh" --channel 10.0 --install-dir "$download/sdk" --no-path >&2 || return
  rm -rf .dotnet && mv "$download/sdk" .dotnet && rm -rf "$download"
}

# A file's time of change also moves when it is restored with its old date, and a folder's when a file in it is removed.
is_stale() {
  [[ ! -f $targets || ! -f $stamp || -n $(find build src Directory.*.props global.json -cnewer "$stamp") ]]
}

# The targets call the pipeline in their own process, so they are compiled together with it and with the command.
# ReadyToRun shortens start-up, but its compiler is a package that not every platform or feed has.
compile() {
  local log publish=(dotnet publish build --output artifacts/build --use-current-runtime --self-contained false
    --verbosity:quiet -terminalLogger:off -property:RunAnalyzers=false)
  echo "Compiling shortfall" >&2
  touch "$stamp.$$"
  if ! log=$("${publish[@]}" -property:PublishReadyToRun=true 2>&1); then
    if [[ $log == *"error CS"* ]] || ! log=$("${publish[@]}" 2>&1); then
      rm -f "$stamp.$$"
      printf 'error: compiling failed:\n%s\n' "$log" >&2
      exit 1
    fi
    echo "warning: compiled without ReadyToRun, so shortfall starts more slowly" >&2
  fi
  mv "$stamp.$$" "$stamp"
}

if [[ -x .dotnet/dotnet ]]; then use_local_sdk; fi

if is_stale || ! command -v dotnet >/dev/null; then
  # This also fails when no installed SDK satisfies global.json.
  if ! dotnet --version >/dev/null 2>&1; then
    fetch_sdk || { echo "error: could not fetch the .NET 10 SDK. Install it from https://dot.net and run again." >&2; exit 1; }
    use_local_sdk
  fi
  mkdir -p artifacts/build

  # Shards start together, and only one should compile. The compiler's servers must not inherit the lock.
  {
    if command -v flock >/dev/null; then flock 9 || true; fi
    if is_stale; then compile 9>&-; fi
  } 9>>artifacts/cli.lock
fi

exec dotnet "$targets" "$@"
