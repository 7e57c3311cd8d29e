/** The letter pressed with Ctrl or Cmd. On a keyboard of another script it is the Latin letter in that place. */
export function commandLetter({
  ctrlKey,
  metaKey,
  shiftKey,
  altKey,
  key,
  code,
}: KeyboardEvent): string | undefined {
  if (!(ctrlKey || metaKey) || shiftKey || altKey) return undefined;
  return (/^[!-~]$/.test(key) ? key : /^Key(.)$/.exec(code)?.[1])?.toLowerCase();
}
