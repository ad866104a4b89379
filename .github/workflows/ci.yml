# This workflow has not been run yet. Its commands have been run on Linux only.
name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  test:
    strategy:
      fail-fast: false
      matrix:
        include:
          - { os: ubuntu-latest, editor: code-server }
          - { os: macos-latest, editor: desktop }
          - { os: windows-latest, editor: desktop }
    runs-on: ${{ matrix.os }}
    timeout-minutes: 60
    env:
      # Which VS Code runs the API suite.
      THY_EDITOR: ${{ matrix.editor }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
          cache: npm
      - name: Install the other editors
        if: runner.os == 'Linux'
        run: sudo apt-get update && sudo apt-get install -y --no-install-recommends neovim emacs-nox
      - run: npm ci
      - run: npm run lint
      - run: npm run typecheck
      - run: npm test
      - run: npm run package
      - name: Keep the screenshots
        if: failure()
        uses: actions/upload-artifact@v4
        with:
          name: screenshots-${{ matrix.os }}
          path: test-results/*.png
