; The least that electron-builder's own script gives build/installer.nsh.
; Debian's wine64 runs only 64-bit programs.
Target amd64-unicode
!include LogicLib.nsh
!define APP_EXECUTABLE_FILENAME "Keyfold.exe"
!define PRODUCT_NAME "Keyfold"
!include "${HOOKS}"

OutFile "${OUT}"
InstallDir "C:\Keyfold"
RequestExecutionLevel user
Var installMode

Section
  StrCpy $installMode "CurrentUser"
  SetOutPath $INSTDIR
  WriteUninstaller "$INSTDIR\uninstall.exe"
  !insertmacro customInstall
SectionEnd

Section Uninstall
  !insertmacro customUnInstall
SectionEnd
