name: Packages

on:
  push:
    tags: ['v[0-9]+.[0-9]+.[0-9]+']

permissions:
  contents: read

jobs:
  # A tool package holds one platform's native libraries, and each is built and tried on that platform.
  tool:
    strategy:
      fail-fast: false
      matrix:
        include:
          - { platform: linux-x64, runner: ubuntu-22.04 }
          - { platform: linux-arm64, runner: ubuntu-22.04-arm }
          - { platform: win-x64, runner: windows-latest }
          - { platform: osx-arm64, runner: macos-latest }
    runs-on: ${{ matrix.runner }}
    timeout-minutes: 20
    steps:
      - uses: actions/checkout@v6
        with:
          fetch-depth: 0
      - uses: actions/setup-dotnet@v5
        with:
          global-json-file: global.json
      - run: dotnet pack src/OptRec.Cli --output artifacts
      - run: dotnet tool install --tool-path tool OptRec.Cli --source artifacts
      - run: ./tool/optrec verify --max-gap 0
      - uses: actions/upload-artifact@v6
        with:
          name: optrec-${{ github.ref_name }}-${{ matrix.platform }}
          path: artifacts/*.nupkg
          if-no-files-found: error

  libraries:
    runs-on: ubuntu-latest
    timeout-minutes: 10
    steps:
      - uses: actions/checkout@v6
        with:
          fetch-depth: 0
      - uses: actions/setup-dotnet@v5
        with:
          global-json-file: global.json
      - run: for project in OptRec OptRec.Exact OptRec.Experiments; do dotnet pack "src/$project" --output artifacts; done
      - uses: actions/upload-artifact@v6
        with:
          name: optrec-${{ github.ref_name }}-libraries
          path: artifacts/*.nupkg
          if-no-files-found: error
