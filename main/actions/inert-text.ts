/** Control characters, which a terminal obeys, and the marks that reorder the text around them. */
const ACTIVE = /[\p{Cc}\u061c\u200e\u200f\u202a-\u202e\u2066-\u2069\u2028\u2029]/gu;

/** Shows such characters as `\u001b`, which is also how JSON spells them. `keep` lists the ones to leave alone. */
export function inert(text: string, keep = ''): string {
  return text.replace(ACTIVE, (character) =>
    keep.includes(character) ? character : `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/** One line of JSON that is safe to print and parses to the same value. */
export function jsonLine(value: unknown): string {
  return `${inert(JSON.stringify(value))}\n`;
}
