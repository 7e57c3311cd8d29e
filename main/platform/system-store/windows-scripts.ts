// Fixed scripts for Windows PowerShell 5.1. Data goes in and out as ASCII lines, whatever the console's code page.

const X509 = 'Security.Cryptography.X509Certificates';

/** Windows translates its messages, so a failure is reported with its HRESULT. */
const script = (body: string): string => `$ErrorActionPreference = 'Stop'
$ProgressPreference = 'SilentlyContinue'
if ($ExecutionContext.SessionState.LanguageMode -ne 'FullLanguage') { 'restricted'; exit 1 }
try {
${body}
} catch {
  $cause = $_.Exception.GetBaseException()
  $code = $cause.HResult
  if ($cause -is [ComponentModel.Win32Exception]) { $code = $cause.NativeErrorCode }
  $text = [Convert]::ToBase64String([Text.Encoding]::UTF8.GetBytes($cause.Message))
  [Console]::Out.WriteLine(('failed {0:X8} {1}' -f $code, $text))
  exit 1
}`;

/** HasPrivateKey, because PrivateKey is empty for CNG keys. */
export const LIST = script(`  foreach ($certificate in Get-ChildItem -Path Cert:\\CurrentUser\\My) {
    if ($certificate.HasPrivateKey) {
      [Console]::Out.WriteLine('identity ' + [Convert]::ToBase64String($certificate.RawData))
    }
  }`);

/** Reads the PFX and its password, both in base64, then `exportable` or `protected`. */
export const INSTALL = script(`  $pfx = [Convert]::FromBase64String([Console]::In.ReadLine())
  $password = [Text.Encoding]::UTF8.GetString([Convert]::FromBase64String([Console]::In.ReadLine()))
  $flags = 'PersistKeySet, UserKeySet'
  if ([Console]::In.ReadLine() -eq 'exportable') { $flags += ', Exportable' }
  $certificates = New-Object ${X509}.X509Certificate2Collection
  $certificates.Import($pfx, $password, [${X509}.X509KeyStorageFlags]$flags)
  foreach ($certificate in $certificates) {
    $name = if ($certificate.HasPrivateKey) { 'My' } else { 'CertificateAuthority' }
    $store = [${X509}.X509Store]::new([${X509}.StoreName]$name, [${X509}.StoreLocation]::CurrentUser)
    $store.Open([${X509}.OpenFlags]::ReadWrite)
    try { $store.Add($certificate) } finally { $store.Close() }
  }`);

/** Reads the thumbprint, then `keep-key` or `delete-key`. -DeleteKey exists only once the Cert: drive is in use. */
export const REMOVE = script(`  $thumbprint = [Console]::In.ReadLine()
  if ($thumbprint -notmatch '^[0-9A-F]{40}$') { throw 'That is not a thumbprint.' }
  Set-Location -Path Cert:\\CurrentUser\\My
  if ([Console]::In.ReadLine() -eq 'delete-key') {
    Remove-Item -Path Cert:\\CurrentUser\\My\\$thumbprint -DeleteKey
  } else {
    Remove-Item -Path Cert:\\CurrentUser\\My\\$thumbprint
  }`);
