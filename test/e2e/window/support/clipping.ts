import type { Keyfold } from '../../support/keyfold';

/** Runs in the page. */
function findClipped(letters: string): string[] {
  /** Rounding, and accents that stand above their line. */
  const SLACK = { x: 1, y: 3 };
  const ownWords = new RegExp(`[${letters}]{2,}`, 'gu');
  const nameOf = (element: Element) => [element.localName, ...element.classList].join('.');

  function faultOf(word: Range, parent: Element): string | undefined {
    const [box, ...further] = [...word.getClientRects()].filter(({ width }) => width > 0);
    if (!box) return;
    if (further.some(({ top }) => top > box.top + SLACK.y))
      return `breaks within a word in ${nameOf(parent)}`;
    let canScroll = false;
    for (let element: Element | null = parent; element; element = element.parentElement) {
      const { display, overflowY, position } = getComputedStyle(element);
      if (display === 'inline' || display === 'contents') continue;
      const { left, right, top, bottom } = element.getBoundingClientRect();
      canScroll ||= overflowY === 'auto' || overflowY === 'scroll';
      if (box.left < left - SLACK.x || box.right > right + SLACK.x) return `too wide for ${nameOf(element)}`;
      if (!canScroll && (box.top < top - SLACK.y || box.bottom > bottom + SLACK.y))
        return `too tall for ${nameOf(element)}`;
      if (position !== 'fixed') continue;
      const isOutside =
        box.left < 0 || box.right > innerWidth || (!canScroll && (box.top < 0 || box.bottom > innerHeight));
      return isOutside ? 'outside the window' : undefined;
    }
  }

  const faults: string[] = [];
  const walker = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
  while (walker.nextNode()) {
    const { data, parentElement } = walker.currentNode as Text;
    if (parentElement!.closest('.unseen, [translate=no]')) continue;
    for (const { index, 0: text } of data.matchAll(ownWords)) {
      const word = new Range();
      word.setStart(walker.currentNode, index);
      word.setEnd(walker.currentNode, index + text.length);
      const fault = faultOf(word, parentElement!);
      if (!fault) continue;
      faults.push(`“${data.trim()}” ${fault}`);
      break;
    }
  }

  // A control draws its text itself, so that is measured.
  const ruler = document.createElement('canvas').getContext('2d')!;
  for (const control of document.querySelectorAll<any>('select, input[placeholder]')) {
    // No field has room for every hint, and a tooltip makes up for that.
    if (control.title && control.title === control.placeholder) continue;
    const texts: string[] = control.options
      ? [...control.options].map(({ text }) => text)
      : [control.placeholder];
    const { fontSize, fontFamily, paddingLeft, paddingRight } = getComputedStyle(control);
    const room = control.clientWidth - parseFloat(paddingLeft) - parseFloat(paddingRight);
    ruler.font = `${fontSize} ${fontFamily}`;
    for (const text of texts)
      if (text.match(ownWords) && ruler.measureText(text).width > room + SLACK.x)
        faults.push(`“${text}” too wide for ${nameOf(control)}`);
  }
  return faults;
}

/** The texts with a word, written in these letters, that is cut off, broken in two or outside its box. */
export const clippedTexts = (app: Keyfold, letters: string) => app.page.evaluate(findClipped, letters);
