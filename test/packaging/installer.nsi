; The least that electron-builder's own script gives build/installer.nsh.
; Debian's wine64 runs only 64-bit programs.
Target amd64-unicode
!include FileFunc.nsh
!include LogicLib.nsh
!define APP_EXECUTABLE_FILENAME "Keyfold.exe"
!define PRODUCT_NAME "Keyfold"
!define APP_ID "app.keyfold.Keyfold"
!define isUpdated `$flags == "/S --updated"`
!include "${HOOKS}"

OutFile "${OUT}"
InstallDir "C:\Keyfold"
RequestExecutionLevel user
Var installMode
Var flags

Section
  StrCpy $installMode "CurrentUser"
  SetOutPath $INSTDIR
  WriteUninstaller "$INSTDIR\uninstall.exe"
  !insertmacro customInstall
SectionEnd

Section Uninstall
  ${GetParameters} $flags
  !insertmacro customUnInstall
SectionEnd
