import type { Rectangle } from 'electron';

export const MINIMUM_SIZE = { width: 900, height: 600 };
const FIRST_SIZE = { width: 1320, height: 800 };

const clamp = (value: number, low: number, high: number): number => Math.max(low, Math.min(value, high));

function overlap(a: Rectangle, b: Rectangle): number {
  const width = Math.min(a.x + a.width, b.x + b.width) - Math.max(a.x, b.x);
  const height = Math.min(a.y + a.height, b.y + b.height) - Math.max(a.y, b.y);
  return Math.max(0, width) * Math.max(0, height);
}

/** Puts the window wholly on the screen that it was mostly on, or else in the middle of the primary one. */
export function placeWindow(
  saved: Rectangle | undefined,
  primary: Rectangle,
  screens: Rectangle[],
): Rectangle {
  const [screen] = saved
    ? screens.filter((area) => overlap(saved, area) > 0).sort((a, b) => overlap(saved, b) - overlap(saved, a))
    : [];
  const area = screen ?? primary;
  const width = clamp((saved ?? FIRST_SIZE).width, MINIMUM_SIZE.width, area.width);
  const height = clamp((saved ?? FIRST_SIZE).height, MINIMUM_SIZE.height, area.height);
  const centred = { x: area.x + ((area.width - width) >> 1), y: area.y + ((area.height - height) >> 1) };
  const { x, y } = screen && saved ? saved : centred;
  return {
    x: clamp(x, area.x, area.x + area.width - width),
    y: clamp(y, area.y, area.y + area.height - height),
    width,
    height,
  };
}
