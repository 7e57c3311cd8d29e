const PIECES_PER_BATCH = 4096;

/** As String.replace, which holds every match at once and needs gigabytes for a file that has millions. */
export function replaceEach(
  text: string,
  pattern: RegExp,
  replacement: (match: string, group: string) => string = () => '',
): string {
  let result = '';
  let pieces: string[] = [];
  let position = 0;
  pattern.lastIndex = 0;
  for (let match = pattern.exec(text); match; match = pattern.exec(text)) {
    pieces.push(text.slice(position, match.index), replacement(match[0], match[1] ?? ''));
    position = pattern.lastIndex;
    if (pieces.length < PIECES_PER_BATCH) continue;
    result += pieces.join('');
    pieces = [];
  }
  return result + pieces.join('') + text.slice(position);
}
