name: Firmware

on:
  push:
    branches: [main]
  pull_request:
    paths:
      - esphome_configs/**
      - requirements/firmware.txt
      - .github/workflows/firmware.yml
  workflow_dispatch:

permissions:
  contents: read

jobs:
  examples:
    runs-on: ubuntu-latest
    outputs:
      files: ${{ steps.list.outputs.files }}
    steps:
      - uses: actions/checkout@v5
      - id: list
        working-directory: esphome_configs
        run: echo "files=$(jq -cn '$ARGS.positional' --args esp32*.yaml)" >> "$GITHUB_OUTPUT"

  build:
    needs: examples
    runs-on: ubuntu-latest
    timeout-minutes: 45
    strategy:
      fail-fast: false
      matrix:
        file: ${{ fromJSON(needs.examples.outputs.files) }}
    env:
      EXAMPLE: ${{ matrix.file }}
    steps:
      - uses: actions/checkout@v5
        with:
          # ESPHome clones this checkout, and a shallow one can refuse that.
          fetch-depth: 0
      - uses: actions/setup-python@v6
        with:
          python-version: "3.14"
      - run: pip install -r requirements/firmware.txt
      - name: Build from this commit
        working-directory: esphome_configs
        run: |
          git branch under-test
          sed "s|\"\"|\"$(openssl rand -base64 32)\"|" secrets.example.yaml > secrets.yaml
          esphome -s pixel_segments_url "file://$GITHUB_WORKSPACE" -s pixel_segments_ref under-test \
            compile "$EXAMPLE"
