name: Test
on: [push, pull_request]
permissions:
  contents: read
concurrency:
  group: test-${{ github.ref }}
  cancel-in-progress: true
jobs:
  test:
    runs-on: ubuntu-24.04
    # Debian has all three browsers as packages. Ubuntu has two of them only as snaps.
    container:
      image: node:22-bookworm
      options: --init --shm-size=2g
    timeout-minutes: 120
    steps:
      - uses: actions/checkout@de0fac2e4500dabe0009e67214ff5f5447ce83dd # v6.0.2
        with:
          persist-credentials: false
      - uses: ./.github/actions/cache
      # With CI set, the tests would demand the corpus of other people's files, which is not public.
      - run: env -u CI ./dev test
