@echo off
rem Runs the targets in build\, after fetching the .NET SDK and compiling them if need be. See docs\building.md.
setlocal
cd /d "%~dp0"
set DOTNET_CLI_TELEMETRY_OPTOUT=1
set DOTNET_NOLOGO=1

rem The folder need not exist yet: until it does, the machine's own dotnet is found.
set "PATH=%CD%\.dotnet;%PATH%"
powershell -NoProfile -ExecutionPolicy Bypass -File build\bootstrap.ps1 || exit /b 1
if exist .dotnet\dotnet.exe set "DOTNET_ROOT=%CD%\.dotnet"

dotnet artifacts\build\Shortfall.Build.dll %*
exit /b %ERRORLEVEL%
