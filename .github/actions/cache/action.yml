name: Cache
description: Keeps the tools and the compiled dependencies between runs.
runs:
  using: composite
  steps:
    - uses: actions/cache@cdf6c1fa76f9f475f3d7449005a359c84ca0f306 # v5.0.3
      with:
        path: |
          ~/.cache/eqr
          ~/.cargo/registry
          node_modules
          target
        key: ${{ github.workflow }}-${{ github.job }}-${{ runner.os }}-${{ runner.arch }}-${{ hashFiles('Cargo.lock', 'package-lock.json', 'tools/install') }}
        restore-keys: ${{ github.workflow }}-${{ github.job }}-${{ runner.os }}-${{ runner.arch }}-
