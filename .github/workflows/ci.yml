name: CI

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: true

jobs:
  linux:
    runs-on: ubuntu-latest
    # .ci/run installs Debian's packages. In Ubuntu, Chromium is a snap.
    container:
      image: debian:12
      # An init process collects the daemons that the tests have stopped.
      options: --init
    timeout-minutes: 90
    steps:
      # Without git, the checkout would not be a repository. The .NET SDK needs curl and ICU.
      - run: apt-get update -qq && apt-get install -qq -y --no-install-recommends ca-certificates curl git libicu72
      - uses: actions/checkout@v6
        with:
          # A test clones the checkout.
          fetch-depth: 0
      # In a container, the checkout belongs to another user.
      - run: git config --global --add safe.directory '*'
      - uses: actions/setup-dotnet@v5
        with:
          dotnet-version: 10.0.x
      - run: .ci/run

  test:
    strategy:
      fail-fast: false
      matrix:
        include:
          - { system: windows-latest, build: .\build.cmd }
          - { system: macos-latest, build: ./build.sh }
    runs-on: ${{ matrix.system }}
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-dotnet@v5
        with:
          dotnet-version: 10.0.x
      - run: ${{ matrix.build }} Test
