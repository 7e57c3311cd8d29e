/** Leaves room for a counter and an extension within the 255 bytes that file systems allow. */
const MAX_STEM_BYTES = 150;
/** Windows opens a device for these, whatever the extension. */
const DEVICE_NAME = /^(con|prn|aux|nul|conin\$|conout\$|com[0-9¹²³]|lpt[0-9¹²³]) *(\.|$)/i;

/** A name that is one harmless file name on Windows, macOS and Linux alike. */
export function safeStem(name: string): string {
  const characters = [
    ...name
      .normalize('NFC')
      .replace(/^\*\./, 'wildcard.')
      .replace(/[\p{Cf}\p{Cs}]/gu, '')
      .replace(/[\p{Cc}<>:"/\\|?*]/gu, '_')
      .replace(/\.{2,}/g, '.')
      .replace(/\s+/g, ' '),
  ].slice(0, MAX_STEM_BYTES);
  while (Buffer.byteLength(characters.join('')) > MAX_STEM_BYTES) characters.pop();
  // A leading dot hides a file, a leading dash reads as an option, and the others start a formula in a list of files.
  const stem = characters.join('').replace(/^[\s._=+@-]+|[\s.]+$/g, '') || 'export';
  return DEVICE_NAME.test(stem) ? `_${stem}` : stem;
}

/** Hands out names that clash with nothing in a folder, even where case and accents' encoding do not count. */
export class UniqueNames {
  private readonly taken: Set<string>;

  constructor(existing: string[]) {
    this.taken = new Set(existing.map(UniqueNames.fold));
  }

  private static fold(name: string): string {
    return name.normalize('NFC').toLowerCase();
  }

  /** One stem for all the endings, so that files that belong together are named alike. */
  claim(stem: string, endings: string[]): string {
    for (let count = 1; ; count++) {
      const candidate = count === 1 ? stem : `${stem} (${count})`;
      const names = endings.map((ending) => UniqueNames.fold(candidate + ending));
      if (names.some((name) => this.taken.has(name))) continue;
      for (const name of names) this.taken.add(name);
      return candidate;
    }
  }
}
