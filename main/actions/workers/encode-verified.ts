import type { EncodeOptions, ExportItem } from '../../engine/export-model';
import { encodeExport } from '../../engine/export/encode';
import { verifyExport } from '../../engine/export/verify';

export async function encodeVerified(items: ExportItem[], options: EncodeOptions): Promise<Uint8Array> {
  const bytes = await encodeExport(items, options);
  await verifyExport(bytes, items, options);
  return bytes;
}
