// The pages of docs/, built into the window so that help needs no connection.

import type { Token, Tokens } from 'marked';

const SOURCES = import.meta.glob<string>('../../docs/*.md', { query: '?raw', import: 'default' });

/** Only the guide is translated. The other pages are for specialists. */
const GUIDES = import.meta.glob<string>('../../locales/*/guide.md', { query: '?raw', import: 'default' });

export type Heading = Tokens.Heading & { anchor: string };

export const isHeading = (token: Token): token is Heading => token.type === 'heading';

/** A page, and perhaps a heading on it, as a link spells them: `guide.md#export`. */
export interface Place {
  page: string;
  anchor: string;
}

function anchorOf(heading: string): string {
  return heading
    .toLowerCase()
    .replace(/[^\p{L}\p{N} _-]/gu, '')
    .replaceAll(' ', '-');
}

/** Null for a link that leads out of the manual. */
export function placeOf(href: string, from: string): Place | null {
  const [name, anchor = ''] = href.split('#');
  const page = name || from;
  return `../../docs/${page}` in SOURCES ? { page, anchor } : null;
}

export async function loadPage(page: string, language: string): Promise<Token[]> {
  const [{ lexer }, english = '', translation] = await Promise.all([
    import('marked'),
    SOURCES[`../../docs/${page}`]?.(),
    GUIDES[`../../locales/${language}/${page}`]?.(),
  ]);
  // A translation has the same headings in the same order, and links name the English ones.
  const anchors = lexer(english)
    .filter(isHeading)
    .map(({ text }) => anchorOf(text));
  return lexer(translation ?? english).map((token) =>
    isHeading(token) ? { ...token, anchor: anchors.shift() ?? '' } : token,
  );
}

/** What stands under one heading, up to the next of its rank. */
export function sectionOf(tokens: Token[], anchor: string): Token[] {
  const start = tokens.findIndex((token) => isHeading(token) && token.anchor === anchor);
  const heading = tokens[start];
  if (heading?.type !== 'heading') return tokens;
  const rest = tokens.slice(start + 1);
  const end = rest.findIndex((token) => token.type === 'heading' && token.depth <= heading.depth);
  return end < 0 ? rest : rest.slice(0, end);
}
