import { computed, ref, type ComputedRef } from 'vue';
import { onDocumentEvent } from '../ui/document-events';

/** Takes files dropped anywhere in the window while `accepts` holds. Returns whether some are being dragged over it. */
export function useFileDrop(
  onDrop: (files: File[]) => unknown,
  accepts: () => boolean,
): ComputedRef<boolean> {
  // Entering a child fires before leaving its parent, so the two are counted.
  const depth = ref(0);
  const hasFiles = (event: DragEvent): boolean => event.dataTransfer?.types.includes('Files') ?? false;

  onDocumentEvent('dragenter', (event) => hasFiles(event) && depth.value++);
  onDocumentEvent('dragleave', () => (depth.value = Math.max(0, depth.value - 1)));
  onDocumentEvent('dragover', (event) => hasFiles(event) && accepts() && event.preventDefault());
  onDocumentEvent('drop', (event) => {
    depth.value = 0;
    if (!hasFiles(event)) return;
    event.preventDefault();
    return accepts() && onDrop([...(event.dataTransfer?.files ?? [])]);
  });

  return computed(() => depth.value > 0 && accepts());
}
