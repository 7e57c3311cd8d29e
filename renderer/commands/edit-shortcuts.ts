import { useDialogs } from '../dialogs/store';
import { importClipboard } from '../import/start';
import { useToasts } from '../toasts/store';
import { onDocumentEvent } from '../ui/document-events';
import { commandLetter } from '../ui/keys';

/** Outside text fields and dialogs, Paste imports and Undo takes back the last removal. */
export function useEditShortcuts(): void {
  const dialogs = useDialogs();
  const toasts = useToasts();
  const isFree = (): boolean => !dialogs.stack.length && !document.activeElement?.matches('input, textarea');

  onDocumentEvent('paste', () => isFree() && importClipboard());
  onDocumentEvent('keydown', (event) => {
    if (commandLetter(event) !== 'z' || !isFree()) return;
    event.preventDefault();
    return toasts.undo();
  });
}
