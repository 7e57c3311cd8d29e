// What differs between the Electron that Keyfold ships with and the fallback runtime, Electron 25.

import { app, clipboard, ClipboardItem } from 'electron';

export const isRelease = app.isPackaged && !process.defaultApp;

export const isFallbackRuntime = process.env.KEYFOLD_FALLBACK_RUNTIME === '1';

/** Formats that ask clipboard managers, histories and cloud clipboards to leave the text beside them alone. */
const CONCEALING_FORMATS: Partial<Record<NodeJS.Platform, string>> = {
  darwin: 'org.nspasteboard.ConcealedType',
  win32: 'ExcludeClipboardContentFromMonitorProcessing',
  linux: 'x-kde-passwordManagerHint',
};

/** Before `ClipboardItem` (Electron 44), text and a raw format could not be written together. */
export async function writeConcealedText(text: string): Promise<void> {
  const format = CONCEALING_FORMATS[process.platform];
  if (!ClipboardItem || !format) return clipboard.writeText(text);
  // KDE wants this value; the others look only for the format.
  const marker = { [`electron application/osclipboard;format="${format}"`]: new Blob(['secret']) };
  try {
    await clipboard.write([new ClipboardItem({ 'text/plain': text, ...marker })]);
  } catch {
    // The marker is only a request, and not worth losing the copy for.
    await clipboard.writeText(text);
  }
}

/** Spreadsheets and mail programs take the HTML, and the others the text. */
export async function writeTable(table: { text: string; html: string }): Promise<void> {
  if (ClipboardItem)
    return clipboard.write([new ClipboardItem({ 'text/plain': table.text, 'text/html': table.html })]);
  (clipboard as unknown as { write(formats: typeof table): void }).write(table);
}
