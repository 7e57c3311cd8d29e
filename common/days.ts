// Days by the calendar where the user is.

import { DAY_MS, type Month } from './expiry';

/** 0 is today, and the past is negative. */
export function daysUntil(time: string, now: number): number {
  const midnight = (moment: string | number): number => new Date(moment).setHours(0, 0, 0, 0);
  return Math.round((midnight(time) - midnight(now)) / DAY_MS);
}

/** From now to the end of the day that is `days` away. */
export function nextDays(days: number, now: number): Month {
  const today = new Date(now);
  const end = new Date(today.getFullYear(), today.getMonth(), today.getDate() + days + 1);
  return { start: today.toISOString(), end: end.toISOString() };
}
