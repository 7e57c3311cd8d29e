import { expect, it } from 'vitest';
import { placeWindow } from '../../../main/desktop/window/placement';

const box = (x, y, width, height) => ({ x, y, width, height });
const primary = box(0, 25, 1920, 1055);
const left = box(-1280, 0, 1280, 720);

it.each([
  ['a first start is centred', undefined, box(300, 152, 1320, 800)],
  ['a window that fits stays', box(100, 100, 1000, 700), box(100, 100, 1000, 700)],
  ['so does one on a second screen', box(-1200, 10, 1000, 700), box(-1200, 10, 1000, 700)],
  ['one on an unplugged screen is centred', box(3000, 0, 1000, 700), box(460, 202, 1000, 700)],
  ['one over the edge is pulled in', box(1800, -300, 1000, 700), box(920, 25, 1000, 700)],
  ['one across two screens goes to the larger share', box(-900, 0, 1000, 700), box(-1000, 0, 1000, 700)],
  ['one too large shrinks', box(-1280, 0, 1500, 1000), left],
  ['one too small grows', box(100, 100, 10, 10), box(100, 100, 900, 600)],
])('%s', (_, saved, expected) => {
  expect(placeWindow(saved, primary, [primary, left])).toEqual(expected);
});

it('keeps the title bar on a screen smaller than the minimum', () => {
  const small = box(0, 0, 800, 560);
  expect(placeWindow(undefined, small, [small])).toEqual(box(0, 0, 900, 600));
});
