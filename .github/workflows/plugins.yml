# Builds the plugin for macOS and Windows, and validates the Audio Unit. It has never been run.
name: Plugins

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  build:
    strategy:
      fail-fast: false
      matrix:
        include:
          - os: macos-latest
            triplet: arm64-osx
            pkgconf: pkgconf
          - os: windows-latest
            triplet: x64-windows-static-md
            pkgconf: pkgconf.exe
            options: -T ClangCL # The HRT model uses 128-bit integers, which MSVC lacks.
    runs-on: ${{ matrix.os }}
    timeout-minutes: 90
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4

      - uses: actions/checkout@v4
        with:
          repository: microsoft/vcpkg
          path: vcpkg

      - name: Configure
        run: >
          cmake -S . -B build ${{ matrix.options }}
          --toolchain "$GITHUB_WORKSPACE/vcpkg/scripts/buildsystems/vcpkg.cmake"
          -DVCPKG_TARGET_TRIPLET=${{ matrix.triplet }} -DVCPKG_HOST_TRIPLET=${{ matrix.triplet }}
          -DPKG_CONFIG_EXECUTABLE="$GITHUB_WORKSPACE/build/vcpkg_installed/${{ matrix.triplet }}/tools/pkgconf/${{ matrix.pkgconf }}"
          -DCMAKE_BUILD_TYPE=Release -DSINEWRIGHT_PLUGIN=ON -DSINEWRIGHT_CLI=OFF -DSINEWRIGHT_WERROR=OFF

      - name: Build
        run: cmake --build build --config Release --parallel 3

      - name: Validate the Audio Unit
        if: runner.os == 'macOS'
        run: |
          codesign --force --sign - build/plugins/Sinewright.component
          mkdir -p ~/Library/Audio/Plug-Ins/Components
          cp -R build/plugins/Sinewright.component ~/Library/Audio/Plug-Ins/Components/
          auval -strict -v aufx Tone Snwr

      - uses: actions/upload-artifact@v4
        with:
          name: plugins-${{ matrix.triplet }}
          path: build/plugins
