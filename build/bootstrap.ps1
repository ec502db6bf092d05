# What build.cmd does before it runs the targets. build.sh has the same steps.
$stamp = 'artifacts/build/compiled'

function Test-Stale {
  if (-not (Test-Path $stamp) -or -not (Test-Path artifacts/build/Shortfall.Build.dll)) { return $true }
  $compiled = (Get-Item $stamp).LastWriteTimeUtc
  $sources = @(Get-Item build, src, Directory.*.props, global.json) + @(Get-ChildItem build, src -Recurse)
  return [bool]($sources | Where-Object { $_.LastWriteTimeUtc -gt $compiled })
}

function Test-Dotnet { return [bool](Get-Command dotnet -ErrorAction SilentlyContinue) }

# This also fails when no installed SDK satisfies global.json.
function Test-Sdk {
  if (-not (Test-Dotnet)) { return $false }
  dotnet --version *> $null
  return $LASTEXITCODE -eq 0
}

function Install-Sdk {
  $ErrorActionPreference = 'Stop'
  [Console]::Error.WriteLine('Fetching the .NET 10 SDK into .dotnet\')
  $download = 'artifacts/sdk-download'
  if (Test-Path $download) { Remove-Item $download -Recurse -Force }
  New-Item $download -ItemType Directory | Out-Null
  Invoke-WebRequest https://dot.net/v1/dotnet-install.ps1 -OutFile "$download/install.ps1" -UseBasicParsing
  & "./$download/install.ps1" -Channel 10.0 -InstallDir "$download/sdk" -NoPath
  if (Test-Path .dotnet) { Remove-Item .dotnet -Recurse -Force }
  Move-Item "$download/sdk" .dotnet
  Remove-Item $download -Recurse -Force
}

if ((Test-Dotnet) -and -not (Test-Stale)) { exit 0 }

if (-not (Test-Sdk)) {
  try { Install-Sdk }
  catch {
    [Console]::Error.WriteLine("error: could not fetch the .NET 10 SDK ($_). Install it from https://dot.net and run again.")
    exit 1
  }
}

[Console]::Error.WriteLine('Compiling shortfall')
$started = [DateTime]::UtcNow
$publish = 'publish', 'build', '--output', 'artifacts/build', '--use-current-runtime', '--self-contained', 'false',
  '--verbosity:quiet', '-terminalLogger:off', '-property:RunAnalyzers=false'
$log = dotnet @publish '-property:PublishReadyToRun=true'
if ($LASTEXITCODE -ne 0 -and -not ($log -match 'error CS')) { $log = dotnet @publish }
if ($LASTEXITCODE -ne 0) {
  [Console]::Error.WriteLine($log -join "`n")
  exit 1
}
(New-Item $stamp -ItemType File -Force).LastWriteTimeUtc = $started
