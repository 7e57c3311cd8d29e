; electron-builder's fileAssociations would make Keyfold the default program. This only adds it to "Open with".

!define KEYFOLD_CLASS "Keyfold.Keystore"
; As in main/desktop/app-identity.ts.
!define KEYFOLD_ACTIVATOR "{5B0F6C1E-83D7-4A52-9E64-C7A1D2F4B839}"

!macro keyfoldForEachExtension ACTION
  !insertmacro ${ACTION} "pfx"
  !insertmacro ${ACTION} "p12"
  !insertmacro ${ACTION} "jks"
  ; SHCNE_ASSOCCHANGED
  System::Call "shell32::SHChangeNotify(i 0x08000000, i 0, p 0, p 0)"
!macroend

!macro keyfoldOffer EXTENSION
  WriteRegStr SHELL_CONTEXT "Software\Classes\.${EXTENSION}\OpenWithProgids" "${KEYFOLD_CLASS}" ""
!macroend

!macro keyfoldWithdraw EXTENSION
  DeleteRegValue SHELL_CONTEXT "Software\Classes\.${EXTENSION}\OpenWithProgids" "${KEYFOLD_CLASS}"
!macroend

!macro customInstall
  WriteRegStr SHELL_CONTEXT "Software\Classes\${KEYFOLD_CLASS}" "" "Keystore"
  WriteRegStr SHELL_CONTEXT "Software\Classes\${KEYFOLD_CLASS}\DefaultIcon" "" "$INSTDIR\${APP_EXECUTABLE_FILENAME},0"
  WriteRegStr SHELL_CONTEXT "Software\Classes\${KEYFOLD_CLASS}\shell\open\command" "" '"$INSTDIR\${APP_EXECUTABLE_FILENAME}" -- "%1"'
  !insertmacro keyfoldForEachExtension keyfoldOffer
!macroend

!macro customUnInstall
  DeleteRegKey SHELL_CONTEXT "Software\Classes\${KEYFOLD_CLASS}"
  !insertmacro keyfoldForEachExtension keyfoldWithdraw
  ; Before its first notification Electron writes this key and a shortcut, both for the user alone.
  DeleteRegKey HKCU "Software\Classes\CLSID\${KEYFOLD_ACTIVATOR}"
  ; Electron names the login item by the app id. An update runs this uninstaller too, and must keep it.
  ${ifNot} ${isUpdated}
    DeleteRegValue HKCU "Software\Microsoft\Windows\CurrentVersion\Run" "${APP_ID}"
    DeleteRegValue HKCU "Software\Microsoft\Windows\CurrentVersion\Explorer\StartupApproved\Run" "${APP_ID}"
  ${endif}
  ${if} $installMode == "all"
    SetShellVarContext current
    Delete "$SMPROGRAMS\${PRODUCT_NAME}.lnk"
    SetShellVarContext all
  ${endif}
!macroend
