import { onMounted, onScopeDispose, type Ref } from 'vue';

/** Reports an element's inner width before it is first painted, and whenever it changes. */
export function onWidthChange(
  element: Readonly<Ref<Element | null | undefined>>,
  report: (width: number) => void,
): void {
  const measure = (): void => report(element.value?.clientWidth ?? 0);
  const observer = new ResizeObserver(measure);
  onMounted(() => {
    measure();
    if (element.value) observer.observe(element.value);
  });
  onScopeDispose(() => observer.disconnect());
}

/** How far one press of an arrow key moves an edge. */
export const ARROW_STEPS: Partial<Record<string, number>> = { ArrowLeft: -16, ArrowRight: 16 };

export function clampWidth(width: number, { min, max }: { min: number; max: number }): number {
  return Math.round(Math.max(min, Math.min(width, max)));
}

/** Follows the pointer that has just gone down on a handle, until it is let go. */
export function followDrag(start: PointerEvent, moved: (distance: number) => void): void {
  if (start.button !== 0 || !(start.currentTarget instanceof HTMLElement)) return;
  const handle = start.currentTarget;
  const move = (event: PointerEvent): void => moved(event.clientX - start.clientX);
  handle.setPointerCapture(start.pointerId);
  handle.addEventListener('pointermove', move);
  handle.addEventListener('lostpointercapture', () => handle.removeEventListener('pointermove', move), {
    once: true,
  });
}
