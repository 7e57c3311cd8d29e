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
/** A template with fewer fixed letters, such as `{hash} with {scheme}`, must not start with just any words. */
const MIN_TELLING_LENGTH = 8;
const PLAIN_WORD = /(^|\s)\p{L}\p{Ll}+(\s|$)/u;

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

/** What is in quotes is the user's or the certificate's own text, but for one of Keyfold's labels. */
function isQuoted({ words, names }: Pattern, index: number): boolean {
  return (words[index]?.endsWith('“') ?? false) && names[index] !== 'label';
}

function fits(pattern: Pattern, gaps: string[], strictly: boolean): boolean {
  const { words } = pattern;
  if (words[0] === '' && fixedLength(pattern) < MIN_TELLING_LENGTH && PLAIN_WORD.test(gaps[0] ?? ''))
    return false;
  const isCause = (index: number): boolean => index === gaps.length - 1 && pattern.template.endsWith('}');
  return (
    !strictly ||
    gaps.every((gap, index) => isQuoted(pattern, index) || isCause(index) || gap.search(SENTENCE_BREAK) < 0)
  );
}

export class Sentences {
  private readonly plain = new Set<string>();
  private readonly patterns: Pattern[] = [];

  constructor(
    templates: string[],
    private readonly render: (filled: Filled) => string,
    /** A date or a number as the user writes it, or null for any other text. */
    private readonly showValue: (text: string) => string | null,
  ) {
    for (const pattern of templates.map(patternOf)) {
      if (pattern.names.length > 0) this.patterns.push(pattern);
      else this.plain.add(pattern.template);
    }
    // Of two that fit, the one that explains more of the text is meant.
    this.patterns.sort((a, b) => fixedLength(b) - fixedLength(a));
  }

  retell(text: string, depth = 0): string {
    if (text.length > MAX_LENGTH || depth > MAX_DEPTH) return text;
    const pieces = text.split(SENTENCE_BREAK);
    if (pieces.length > MAX_BREAKS) return this.one(text, depth, false) ?? text;
    const retold: string[] = [];
    // Takes the longest known run of sentences at a time, and passes over one that is not known.
    while (pieces.length > 0) {
      // A full stop may also be part of a name, so the second try lets a gap have one.
      const known = this.opening(pieces, depth, true) ?? this.opening(pieces, depth, false);
      const count = known?.count ?? (pieces[0]?.includes(': ') ? pieces.length : 1);
      const run = pieces.splice(0, count).join(' ');
      retold.push(known?.text ?? this.labels(run, depth + 1));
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
    for (const pattern of this.patterns) {
      const gaps = gapsIn(text, pattern);
      if (!gaps || !fits(pattern, gaps, strictly)) continue;
      const values = gaps.map((gap, index) => [
        pattern.names[index],
        isQuoted(pattern, index) ? gap : this.inner(gap, depth + 1),
      ]);
      return this.render({
        template: pattern.template,
        values: Object.fromEntries(values) as Filled['values'],
      });
    }
    return null;
  }

  private inner(gap: string, depth: number): string {
    if (/^“.*”$/s.test(gap)) return gap;
    return this.showValue(gap) ?? this.retell(gap, depth);
  }

  /** Texts that only punctuation joins: `label: value`, `label, label` and `label (OID)`. */
  private labels(text: string, depth: number): string {
    const [, head, tail = ''] = /^(.*?): (.*)$/s.exec(text) ?? [];
    if (head !== undefined) return `${this.inner(head, depth)}: ${this.inner(tail, depth)}`;
    const [, named, oid] = /^(.*)( \([\d.]+\))$/s.exec(text) ?? [];
    if (named !== undefined) return `${this.inner(named, depth)}${oid}`;
    if (!text.includes(', ') || /“|\.$/.test(text)) return text;
    return text
      .split(', ')
      .map((item) => this.inner(item, depth))
      .join(', ');
  }
}

let current: Sentences | null = null;

export function setSentences(sentences: Sentences | null): void {
  current = sentences;
}

/**
 * Translates an error, a warning or a label from below the window. Those arrive as finished English, also from files that
 * an earlier release stored, so they are recognised by their words. What is not recognised stays as it is.
 *
 * Code that the command line shares imports it from here, which spares it the loading of FormatJS.
 */
export function translated(/** @shown */ english: string): string {
  return current?.retell(english) ?? english;
}
