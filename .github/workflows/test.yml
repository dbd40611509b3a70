name: Test

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    # Ubuntu's Chromium is a snap. The browser tests use Debian's.
    container:
      image: python:3.14-trixie
      options: --init --shm-size 1g
    steps:
      - uses: actions/checkout@v5
      - run: git config --global --add safe.directory "$GITHUB_WORKSPACE"
      - run: script/test
