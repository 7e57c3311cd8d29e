// Lists of names as people type them.

const tidy = (names: string[]): string[] => names.map((name) => name.trim()).filter(Boolean);

/** A name with a comma in it, such as “Acme, Inc. CA”, needs semicolons around it. */
export function splitNames(text: string): string[] {
  return text.split(text.includes(';') ? ';' : ',').map((name) => name.trim());
}

/** A comma or semicolon can be part of a URI, but not one with a space after it. */
export function splitAltNames(line: string): string[] {
  if (/^\s*othername\s*[:=]/i.test(line)) return tidy([line]);
  const isUri = (part: string): boolean =>
    /^\s*(uri\s*[:=]|[a-z][a-z\d+.-]*:\/\/|(urn|mailto|sips?|tel):)/i.test(part);
  return tidy(line.split(/[,;](?:\s|$)/).flatMap((part) => (isUri(part) ? part : part.split(/[,;]/))));
}
