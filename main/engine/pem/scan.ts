import { checkItemCount } from '../limits';

/** The text between a BEGIN line and its END line, either of which may be missing. */
export interface Section {
  label: string;
  body: string;
  /** Where the body begins in the text. */
  start: number;
  /** What stands before BEGIN on its line, such as a comment sign. */
  margin: string;
  missing: 'BEGIN' | 'END' | null;
}

// Word processors turn runs of hyphens into dashes; \x96 and \x97 are those dashes in Windows-1252.
export const DASH = '[-\\x96\\x97\\u2010-\\u2015\\u2212\\uff0d]';
const BOUNDARY = new RegExp(`${DASH}{1,6} ?(BEGIN|END)([A-Z0-9\\s+#.>]{1,70}?)${DASH}{1,6}`, 'gi');
const FAMILIAR_LABEL = /CERTIFICATE|(PRIVATE|PUBLIC) ?KEY|PKCS|CMS|CRL/;
const FOREIGN_LABEL = /PGP|SSH/;

/** Whether a block with this label has to hold base64 of something that Keyfold reads. */
export function isFamiliarLabel(label: string): boolean {
  return FAMILIAR_LABEL.test(label) && !FOREIGN_LABEL.test(label);
}

function marginBefore(text: string, index: number): string {
  return /[^\r\n]*$/.exec(text.slice(Math.max(0, index - 60), index))?.[0] ?? '';
}

export function findSections(text: string): Section[] {
  const sections: Section[] = [];
  let open: Pick<Section, 'label' | 'margin'> | undefined;
  let position = 0;
  let count = 0;
  for (const { 0: boundary, 1: word = '', 2: words = '', index } of text.matchAll(BOUNDARY)) {
    const label = words
      .replace(/[\s+>]+/g, ' ')
      .trim()
      .toUpperCase();
    const isFamiliar = isFamiliarLabel(label);
    // Mail programs write "--- Begin forwarded message ---".
    if (!isFamiliar && word !== word.toUpperCase()) continue;
    const begins = word.toUpperCase() === 'BEGIN';
    if (begins || !open) checkItemCount(++count);
    const body = text.slice(position, index);
    if (open) sections.push({ ...open, body, start: position, missing: begins ? 'END' : null });
    else if (!begins && isFamiliar)
      sections.push({ label, margin: '', body, start: position, missing: 'BEGIN' });
    open = begins ? { label, margin: marginBefore(text, index) } : undefined;
    position = index + boundary.length;
  }
  if (open) sections.push({ ...open, body: text.slice(position), start: position, missing: 'END' });
  return sections;
}
