// Finds the template that a finished English text was made from, and what was put into it.

export interface Filled {
  template: string;
  values: Record<string, string>;
}

interface Pattern {
  template: string;
  /** The fixed words: before, between and after the placeholders. */
  words: string[];
  names: string[];
}

const SENTENCE_BREAK = /(?<=[.?!]”?) (?=[\p{Lu}“\d]|macOS)/gu;
/** Texts come from files too. Past these limits one is shown as it is. */
const MAX_LENGTH = 4_000;
const MAX_BREAKS = 12;
const MAX_DEPTH = 4;

const fixedLength = ({ words }: Pattern): number => words.join('').length;

function patternOf(template: string): Pattern {
  const parts = template.split(/\{(\w+)\}/);
  const [words = [], names = []] = [0, 1].map((side) => parts.filter((_, index) => index % 2 === side));
  return { template, words, names };
}

/** What stands between the pattern's words, or null if the text does not have them. */
function gapsIn(text: string, { words }: Pattern): string[] | null {
  const [first = '', last = ''] = [words[0], words.at(-1)];
  if (!text.startsWith(first) || !text.endsWith(last) || text.length < first.length + last.length)
    return null;
  let rest = text.slice(first.length, text.length - last.length);
  const gaps: string[] = [];
  for (const word of words.slice(1, -1)) {
    const start = rest.indexOf(word);
    if (start < 0) return null;
    gaps.push(rest.slice(0, start));
    rest = rest.slice(start + word.length);
  }
  return [...gaps, rest];
}

export class Sentences {
  private readonly plain = new Set<string>();
  private readonly patterns: Pattern[] = [];

  constructor(
    templates: string[],
    private readonly render: (filled: Filled) => string,
  ) {
    for (const pattern of templates.map(patternOf)) {
      if (pattern.names.length > 0) this.patterns.push(pattern);
      else this.plain.add(pattern.template);
    }
    // Of two that fit, the one that explains more of the text is meant.
    this.patterns.sort((a, b) => fixedLength(b) - fixedLength(a));
  }

  retell(text: string): string {
    return text.length > MAX_LENGTH ? text : (this.several(text, 0) ?? text);
  }

  /** Takes the longest known run of sentences at a time, and passes over one that is not known. */
  private several(text: string, depth: number): string | null {
    const pieces = text.split(SENTENCE_BREAK);
    if (pieces.length === 1 || pieces.length > MAX_BREAKS) return this.one(text, depth, false);
    const retold: string[] = [];
    while (pieces.length > 0) {
      // A full stop may also be part of a name, so the second try lets a gap have one.
      const known = this.opening(pieces, depth, true) ?? this.opening(pieces, depth, false);
      const [first = ''] = pieces.splice(0, known?.count ?? 1);
      retold.push(known?.text ?? first);
    }
    return retold.join(' ');
  }

  private opening(
    pieces: string[],
    depth: number,
    strictly: boolean,
  ): { text: string; count: number } | null {
    for (let count = pieces.length; count > 0; count--) {
      const text = this.one(pieces.slice(0, count).join(' '), depth, strictly);
      if (text !== null) return { text, count };
    }
    return null;
  }

  private one(text: string, depth: number, strictly: boolean): string | null {
    if (this.plain.has(text)) return this.render({ template: text, values: {} });
    if (depth >= MAX_DEPTH) return null;
    for (const pattern of this.patterns) {
      const gaps = gapsIn(text, pattern);
      // What is in quotes is the user's or the certificate's own text.
      const isQuoted = (index: number): boolean => pattern.words[index]?.endsWith('“') ?? false;
      if (
        !gaps ||
        (strictly && gaps.some((gap, index) => !isQuoted(index) && gap.search(SENTENCE_BREAK) >= 0))
      )
        continue;
      const values = gaps.map((gap, index) => [
        pattern.names[index],
        isQuoted(index) ? gap : this.inner(gap, depth + 1),
      ]);
      return this.render({
        template: pattern.template,
        values: Object.fromEntries(values) as Filled['values'],
      });
    }
    return null;
  }

  /** A gap may hold a cause, a label or a list of labels. */
  private inner(gap: string, depth: number): string {
    const label = (item: string): string =>
      this.plain.has(item) ? this.render({ template: item, values: {} }) : item;
    return this.several(gap, depth) ?? gap.split(', ').map(label).join(', ');
  }
}
