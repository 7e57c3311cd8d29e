// Markdown as elements. No HTML is parsed, which the window's security policy would refuse.

import type { MarkedToken, Token, Tokens } from 'marked';
import { h, type VNodeChild } from 'vue';
import type { Heading } from './pages';

/** What a click on the link does, or null if it is to be plain text. */
export type Follow = (href: string) => (() => void) | null;

export function render(tokens: Token[], follow: Follow): VNodeChild[] {
  return (tokens as MarkedToken[]).map((token): VNodeChild => {
    const inner = (): VNodeChild[] => render(('tokens' in token && token.tokens) || [], follow);
    switch (token.type) {
      case 'heading':
        // The dialog's title is the second rank.
        return h(`h${Math.max(3, token.depth + 1)}`, { 'data-anchor': (token as Heading).anchor }, inner());
      case 'paragraph':
        return token.tokens.every(({ type }) => type === 'image') ? null : h('p', inner());
      case 'strong':
      case 'em':
      case 'blockquote':
        return h(token.type, inner());
      case 'list':
        return h(token.ordered ? 'ol' : 'ul', render(token.items, follow));
      case 'list_item':
        return h('li', inner());
      case 'table':
        return table(token, follow);
      case 'code':
        return h('pre', token.text);
      case 'codespan':
        return h('code', token.text);
      case 'link': {
        const onClick = follow(token.href);
        return onClick ? h('button', { type: 'button', class: 'link', onClick }, inner()) : inner();
      }
      case 'text':
        return token.tokens ? inner() : token.text;
      case 'escape':
        return token.text;
      default:
        return null;
    }
  });
}

function table({ header, rows }: Tokens.Table, follow: Follow): VNodeChild {
  const row = (cells: Tokens.TableCell[]): VNodeChild =>
    h(
      'tr',
      cells.map((cell) => h(cell.header && cell.text ? 'th' : 'td', render(cell.tokens, follow))),
    );
  return h('table', [h('thead', [row(header)]), h('tbody', rows.map(row))]);
}
