import { useDialogs } from '../dialogs/store';
import { importClipboard } from '../import/start';
import { useToasts } from '../toasts/store';
import { onDocumentEvent } from '../ui/document-events';
import { commandLetter } from '../ui/keys';

/** Longer than anything that is searched for, and shorter than a certificate. */
const LONGEST_QUERY = 300;

/** The search field has the focus at launch, and a key that is pasted then must not end up on the screen. */
function isFileInSearch({ target, clipboardData }: ClipboardEvent): boolean {
  if (!(target instanceof HTMLInputElement) || target.type !== 'search') return false;
  const text = clipboardData?.getData('text/plain') ?? '';
  return text.includes('-----BEGIN') || text.length > LONGEST_QUERY || Boolean(clipboardData?.files.length);
}

/** Outside text fields and dialogs, Paste imports and Undo takes back the last removal. */
export function useEditShortcuts(): void {
  const dialogs = useDialogs();
  const toasts = useToasts();
  const isFree = (): boolean => !dialogs.stack.length && !document.activeElement?.matches('input, textarea');

  onDocumentEvent('paste', (event) => {
    if (!isFree() && (dialogs.stack.length || !isFileInSearch(event))) return;
    event.preventDefault();
    return importClipboard();
  });
  onDocumentEvent('keydown', (event) => {
    if (commandLetter(event) !== 'z' || !isFree()) return;
    event.preventDefault();
    return toasts.undo();
  });
}
