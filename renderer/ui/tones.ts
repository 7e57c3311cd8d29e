import { CircleCheck, CircleX, Info, TriangleAlert } from '@lucide/vue';
import type { Component } from 'vue';

export type Tone = 'info' | 'good' | 'warning' | 'danger';

/** Each tone has its own shape, so that colour never carries a status alone. */
export const TONE_ICONS: Record<Tone, Component> = {
  info: Info,
  good: CircleCheck,
  warning: TriangleAlert,
  danger: CircleX,
};
