export function focusFirstProblem(): void {
  document.querySelector<HTMLElement>('[aria-invalid="true"]')?.focus();
}

/** Gives the focus back to what opened a dialog or, if that is gone, to the dialog beneath or the list. */
export function returnFocus(opener: Element | null): void {
  const dialog = [...document.querySelectorAll<HTMLElement>('[role="dialog"]')].at(-1);
  if (dialog?.contains(document.activeElement)) return;
  const isThere =
    opener instanceof HTMLElement && opener !== document.body && (dialog ?? document).contains(opener);
  (isThere ? opener : (dialog ?? document.querySelector<HTMLElement>('[role="grid"]')))?.focus();
}
