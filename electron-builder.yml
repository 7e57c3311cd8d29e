# Signing and notarisation are switched on by environment variables: see docs/packaging.md.
appId: app.keyfold.Keyfold
artifactName: ${productName}-${version}-${os}-${arch}.${ext}
publish: null

beforePack: scripts/packaging/hooks.mjs
afterExtract: scripts/packaging/hooks.mjs
afterPack: scripts/packaging/hooks.mjs

files:
  - out
  - LICENSE
  - '!out/main/cli.js'
  # keytar's prebuilds serve every target; build/ holds a copy of the build machine's.
  - '!node_modules/keytar/{build,script,src}'
  - '!node_modules/keytar/prebuilds/!(*-${arch})'
  - '!node_modules/node-addon-api'
  # koffi's sources and manual, and its binaries for anything but this target's Windows.
  - '!node_modules/koffi/{doc,lib,vendor,cnoke.cjs}'
  - '!node_modules/koffi/src/**/*.{cc,hh,inc,S,asm,def,txt}'
  - '!node_modules/@koromix/!(koffi-win32-${arch})/**'
asarUnpack: '**/*.node'
npmRebuild: false

electronFuses:
  # Each of these would let another program run its own code with Keyfold's access to the keychain.
  runAsNode: false
  enableNodeOptionsEnvironmentVariable: false
  enableNodeCliInspectArguments: false
  onlyLoadAppFromAsar: true
  enableEmbeddedAsarIntegrityValidation: true
  # Keyfold keeps no cookies, and their key would cost a second keychain prompt.
  enableCookieEncryption: false
  # There is no snapshot of Keyfold's own.
  loadBrowserProcessSpecificV8Snapshot: false
  # The window is served from a private scheme.
  grantFileProtocolExtraPrivileges: false
  # wasmTrapHandlers, for which electron-builder has no option, stays on: it only chooses how bounds are checked.
  # Flipping fuses breaks the signature without which Apple silicon runs nothing.
  resetAdHocDarwinSignature: true

win:
  target: { target: nsis, arch: [x64, arm64] }
  # Only .exe is signed by default, and Smart App Control refuses to load an unsigned keytar or koffi.
  signExts: ['.node', '.dll']
  # signtool fails on a binary for another system. A list for one system must name `out` again, or it takes everything.
  files: [out, '!out/main/cli.js', '!node_modules/keytar/prebuilds/!(win32-*)']
nsis:
  oneClick: false
  include: build/installer.nsh
  buildUniversalInstaller: false

mac:
  target: { target: dmg, arch: [x64, arm64] }
  category: public.app-category.utilities
  hardenedRuntime: true
  entitlements: build/entitlements.mac.plist
  entitlementsInherit: build/entitlements.mac.plist
  fileAssociations:
    - { ext: [pfx, p12], name: PKCS 12 keystore, role: Viewer, rank: Alternate }
    - { ext: jks, name: Java keystore, role: Viewer, rank: Alternate }

linux:
  target: [AppImage, deb]
  # The name keyfold belongs to the command line.
  executableName: keyfold-app
  syncDesktopName: true
  category: Utility;Security
  maintainer: The Keyfold contributors
  # Types that shared-mime-info already defines, so the package claims no extension.
  mimeTypes: [application/pkcs12, application/x-pkcs12, application/x-java-keystore]
deb:
  recommends: [libnss3-tools]
appImage:
  # The default is --no-sandbox.
  executableArgs: []
