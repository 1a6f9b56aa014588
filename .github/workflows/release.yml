name: Release
on:
  push:
    tags: ['v*']
permissions: {}
env:
  RELEASE_TAG: ${{ github.ref_name }}
defaults:
  run:
    shell: bash
jobs:
  # No cache, so that nothing of an earlier run can get into a release.
  build:
    strategy:
      matrix:
        include:
          - { part: site, machine: ubuntu-24.04 }
          - { part: cli, machine: ubuntu-22.04 }
          - { part: cli, machine: macos-15 }
          - { part: cli, machine: windows-2025 }
    runs-on: ${{ matrix.machine }}
    timeout-minutes: 90
    permissions:
      contents: read
    steps:
      - uses: actions/checkout@de0fac2e4500dabe0009e67214ff5f5447ce83dd # v6.0.2
        with:
          persist-credentials: false
      - run: ./dev release ${{ matrix.part }}
      - uses: actions/upload-artifact@b7c566a772e6b6bfb58ed0dc250532a479d7789f # v6.0.0
        with:
          name: ${{ matrix.part }}-${{ matrix.machine }}
          path: release/
  publish:
    needs: build
    runs-on: ubuntu-24.04
    permissions:
      contents: write
    steps:
      - uses: actions/checkout@de0fac2e4500dabe0009e67214ff5f5447ce83dd # v6.0.2
        with:
          persist-credentials: false
      - uses: actions/download-artifact@37930b1c2abaa49bbe596cd826c3c89aef350131 # v7.0.0
        with:
          path: release
          merge-multiple: true
      - run: ./dev release checksums
      - run: gh release create "$RELEASE_TAG" release/* --verify-tag --generate-notes
        env:
          GH_TOKEN: ${{ github.token }}
