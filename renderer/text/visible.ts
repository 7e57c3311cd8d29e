// Controls, line separators, zero-width spaces, and the embeddings, overrides and isolates of Unicode's UAX #9.
// Joiners and direction marks stay: Persian, Hebrew and Indic names need them.
const HIDDEN = /[\p{Cc}\u200b\u2028-\u202e\u2066-\u2069\ufeff]/gu;

/** Spells out the characters with which a certificate's text could pass for another. */
export function visible(text: string): string {
  return text.replace(
    HIDDEN,
    (found) => `‹U+${found.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}›`,
  );
}
