import { onScopeDispose } from 'vue';
import { reportError } from '../toasts/store';

/** Listens on the document for as long as the calling component lives. A failure reaches the user. */
export function onDocumentEvent<E extends keyof DocumentEventMap>(
  type: E,
  handle: (event: DocumentEventMap[E]) => unknown,
): void {
  const listener = (event: DocumentEventMap[E]): void =>
    void Promise.resolve(handle(event)).catch(reportError);
  document.addEventListener(type, listener);
  onScopeDispose(() => document.removeEventListener(type, listener));
}
