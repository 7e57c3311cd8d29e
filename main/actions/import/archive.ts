import CRC32 from 'crc-32';
import { buffer } from 'node:stream/consumers';
import { promisify } from 'node:util';
import yauzl, { type Entry, type ZipFile } from 'yauzl';
import { asBuffer } from '../../engine/bytes';
import { type ErrorCode, type Failure, KeyfoldError, toFailure } from '../../engine/errors';
import { LIMITS, tooLarge } from '../../engine/limits';

export interface Member {
  /** Only ever shown: nothing is written under it. */
  name: string;
  input: { bytes: Uint8Array } | { error: Failure };
}

const UTF8_FLAG = 0x800;
const STORED_OR_DEFLATED = [0, 8];

const failure = (code: ErrorCode, message: string): { error: Failure } => ({ error: { code, message } });

function listMembers(zip: ZipFile): Promise<Entry[]> {
  return new Promise((resolve, reject) => {
    const entries: Entry[] = [];
    zip.on('entry', (entry: Entry) => entries.push(entry));
    zip.on('end', () => resolve(entries));
    zip.on('error', reject);
  });
}

/** macOS writes UTF-8 names without saying so. */
function nameOf({ fileNameRaw, generalPurposeBitFlag, extraFields }: Entry): string {
  const isUtf8 = Buffer.from(fileNameRaw.toString()).equals(fileNameRaw);
  return yauzl.getFileNameLowLevel(
    generalPurposeBitFlag | (isUtf8 ? UTF8_FLAG : 0),
    fileNameRaw,
    extraFields,
    false,
  );
}

async function readMember(zip: ZipFile, entry: Entry): Promise<Member['input']> {
  if (entry.uncompressedSize > LIMITS.fileBytes) return { error: toFailure(tooLarge(LIMITS.fileBytes)) };
  if (entry.isEncrypted())
    return failure(
      'unsupported',
      'The ZIP is encrypted. Unpack it with its password, then import the files.',
    );
  if (!STORED_OR_DEFLATED.includes(entry.compressionMethod)) {
    return failure(
      'unsupported',
      `The ZIP uses compression method ${entry.compressionMethod}. Unpack it, then import the files.`,
    );
  }
  const open = promisify<Entry, NodeJS.ReadableStream>(zip.openReadStream.bind(zip));
  const bytes = await open(entry)
    .then(buffer)
    .catch(() => null);
  if (bytes && CRC32.buf(bytes) >>> 0 === entry.crc32) return { bytes };
  return failure('damaged', 'The file is damaged inside the ZIP. Download or copy the ZIP again.');
}

/** `maxBytes` bounds what the members unpack to, which is checked before any is unpacked. */
export async function readArchive(bytes: Uint8Array, maxBytes: number): Promise<Member[]> {
  let zip: ZipFile;
  let entries: Entry[];
  try {
    zip = await promisify<Buffer, yauzl.Options, ZipFile>(yauzl.fromBuffer)(asBuffer(bytes), {
      decodeStrings: false,
    });
    if (zip.entryCount > LIMITS.itemsPerFile) {
      throw new KeyfoldError('too-large', `The ZIP holds more than ${LIMITS.itemsPerFile} files.`);
    }
    entries = await listMembers(zip);
  } catch (error) {
    if (error instanceof KeyfoldError) throw error;
    throw new KeyfoldError('damaged', 'The ZIP is damaged or cut short. Download or copy it again.');
  }
  const files = entries.filter((entry) => !nameOf(entry).endsWith('/'));
  const total = files.reduce(
    (sum, { uncompressedSize: size }) => sum + (size > LIMITS.fileBytes ? 0 : size),
    0,
  );
  if (total > maxBytes) {
    throw new KeyfoldError(
      'too-large',
      `The ZIP unpacks to more than ${maxBytes / 2 ** 20} MiB. Unpack it, then import the folder.`,
    );
  }
  const members: Member[] = [];
  for (const entry of files) members.push({ name: nameOf(entry), input: await readMember(zip, entry) });
  return members;
}
