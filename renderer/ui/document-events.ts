import { callWithAsyncErrorHandling, ErrorCodes, getCurrentInstance, onScopeDispose } from 'vue';

/** Listens on the document for as long as the calling component lives. A failure reaches the user. */
export function onDocumentEvent<E extends keyof DocumentEventMap>(
  type: E,
  handle: (event: DocumentEventMap[E]) => unknown,
): void {
  const component = getCurrentInstance();
  const listener = (event: DocumentEventMap[E]): void =>
    void callWithAsyncErrorHandling(handle, component, ErrorCodes.NATIVE_EVENT_HANDLER, [event]);
  document.addEventListener(type, listener);
  onScopeDispose(() => document.removeEventListener(type, listener));
}
