name: CI

on:
  push:
    branches: [main]
    tags: ['v*']
  pull_request:

permissions:
  contents: read

env:
  KEYFOLD_ELECTRON: official

defaults:
  run:
    shell: bash

jobs:
  test:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-24.04, macos-latest, windows-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
        with: { persist-credentials: false }
      - uses: actions/setup-node@v4
        with: { node-version: 22, cache: npm }
      - name: Run every check
        if: runner.os == 'Linux'
        run: |
          sudo "$(which node)" --input-type=module -e "
            import { ensureSystemPackages, TO_TEST } from './scripts/setup/system-packages.mjs';
            ensureSystemPackages(TO_TEST);"
          # Chromium's sandbox needs user namespaces, which Ubuntu withholds from programs without a profile.
          sudo sysctl kernel.apparmor_restrict_unprivileged_userns=0
          .ci/run
      - name: Prefer OpenSSL to the system's LibreSSL
        if: runner.os == 'macOS'
        run: echo "$(brew --prefix openssl@3)/bin" >> "$GITHUB_PATH"
      # Under CI=true, the suites that need Debian's tools would fail here instead of being skipped.
      - name: Run the tests
        if: runner.os != 'Linux'
        run: CI=false npm test
      # Also after a failed test, since the report then says what this system lacks.
      - name: Check this computer from the command line
        if: ${{ !cancelled() }}
        run: node scripts/in-session.mjs node out/main/cli.js doctor --system-store
      - name: Check this computer from the packaged app
        if: ${{ !cancelled() }}
        env:
          CSC_IDENTITY_AUTO_DISCOVERY: 'false'
        run: |
          npm run dist:unpacked
          case "$RUNNER_OS" in
            Linux) app=(dist/linux*-unpacked/keyfold-app) ;;
            macOS) app=(dist/mac*/Keyfold.app/Contents/MacOS/Keyfold) ;;
            Windows) app=(dist/win*-unpacked/Keyfold.exe) ;;
          esac
          # A Windows app has no console, but it writes to a pipe. grep fails if no report came.
          node scripts/in-session.mjs "$PWD/${app[0]}" --doctor --system-store | tee report.txt
          grep -q '^passed .*Installing and removing' report.txt

  installers:
    if: startsWith(github.ref, 'refs/tags/')
    needs: test
    strategy:
      matrix:
        os: [ubuntu-24.04, macos-latest, windows-latest]
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v4
        with: { persist-credentials: false }
      - uses: actions/setup-node@v4
        with: { node-version: 22 }
      - run: npm ci --ignore-scripts
      - name: Build the installers
        env:
          CSC_LINK: ${{ runner.os == 'macOS' && secrets.MAC_CSC_LINK || '' }}
          CSC_KEY_PASSWORD: ${{ runner.os == 'macOS' && secrets.MAC_CSC_KEY_PASSWORD || '' }}
          APPLE_ID: ${{ secrets.APPLE_ID }}
          APPLE_APP_SPECIFIC_PASSWORD: ${{ secrets.APPLE_APP_SPECIFIC_PASSWORD }}
          APPLE_TEAM_ID: ${{ secrets.APPLE_TEAM_ID }}
          WIN_CSC_LINK: ${{ secrets.WIN_CSC_LINK }}
          WIN_CSC_KEY_PASSWORD: ${{ secrets.WIN_CSC_KEY_PASSWORD }}
        run: |
          # electron-builder takes an empty link for a path.
          [ -n "$CSC_LINK" ] || unset CSC_LINK
          [ -n "$WIN_CSC_LINK" ] || unset WIN_CSC_LINK
          npm run dist -- "-c.extraMetadata.homepage=$GITHUB_SERVER_URL/$GITHUB_REPOSITORY"
      - name: Pack the command line
        if: runner.os == 'Linux'
        run: npm pack --pack-destination dist
      - uses: actions/upload-artifact@v4
        with:
          name: installers-${{ runner.os }}
          if-no-files-found: error
          path: |
            dist/*.exe
            dist/*.dmg
            dist/*.AppImage
            dist/*.deb
            dist/*.tgz
