/** As the Desktop Entry Specification has it: quoted for the shell-like Exec key, then escaped as any string is. */
function quoted(argument: string): string {
  const word = `"${argument.replace(/["`$\\]/g, '\\$&')}"`;
  return word.replaceAll('\\', '\\\\').replaceAll('\n', '\\n').replaceAll('%', '%%');
}

/** The file in ~/.config/autostart that has a Linux desktop run `command` at login. */
export function autostartEntry(command: string[]): string {
  const exec = `Exec=${command.map(quoted).join(' ')}`;
  return ['[Desktop Entry]', 'Type=Application', 'Name=Keyfold', exec, 'Terminal=false', ''].join('\n');
}

/** A desktop's own settings turn an entry off by adding a line. */
export function isEnabled(entry: string): boolean {
  return !/^(Hidden\s*=\s*true|X-GNOME-Autostart-enabled\s*=\s*false)\s*$/m.test(entry);
}
