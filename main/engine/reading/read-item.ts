import * as der from '../asn1/der';
import { Asn1 } from '../asn1/reader';
import { parsePublicKey } from '../keys/public-key';
import { RSA_ALGORITHM } from '../keys/rsa';
import type { FileFormat } from '../model';
import { parseDekInfo } from '../pbe/dek-info';
import { packagedKeys } from '../pkcs8/key-package';
import { parseRequest } from '../x509/request';
import type { Context } from './context';
import type { Kind } from './identify';
import { readJavaKeystore } from './jks';
import { parseEncryptedKey } from './key-collector';
import { readPkcs12 } from './pkcs12';
import { readCertificateList, readPkcs7 } from './pkcs7';
import type { Item } from './split';

interface Reader {
  format: FileFormat | null;
  /** A container counts what is in it, and is not an item itself. */
  isContainer?: true;
  read(bytes: Uint8Array, context: Context): unknown;
}

const READERS: Record<Kind, Reader> = {
  pkcs12: { format: 'pkcs12', isContainer: true, read: readPkcs12 },
  jks: {
    format: 'jks',
    isContainer: true,
    read: (bytes, context) => readJavaKeystore(bytes, 'jks', context),
  },
  jceks: {
    format: 'jceks',
    isContainer: true,
    read: (bytes, context) => readJavaKeystore(bytes, 'jceks', context),
  },
  pkcs7: { format: 'pkcs7', isContainer: true, read: readPkcs7 },
  'certificate-list': {
    format: 'x509',
    isContainer: true,
    read: (bytes, context) => readCertificateList(Asn1.parse(bytes).children, context),
  },
  certificate: { format: 'x509', read: (bytes, { findings }) => findings.certificates.push({ der: bytes }) },
  pkcs8: { format: 'pkcs8', read: (bytes, { keys }) => keys.addClear(bytes) },
  'encrypted-pkcs8': {
    format: 'pkcs8',
    read: async (bytes, { keys }) => keys.addEncrypted(await parseEncryptedKey(Asn1.parse(bytes))),
  },
  'key-package': {
    format: 'pkcs8',
    isContainer: true,
    read: (bytes, { findings, keys }) => {
      const packaged = packagedKeys(Asn1.parse(bytes)) ?? [];
      findings.count(packaged.length);
      for (const key of packaged) keys.addClear(key.raw);
    },
  },
  'traditional-key': { format: 'der-key', read: (bytes, { keys }) => keys.addClear(bytes) },
  spki: {
    format: 'public-key',
    read: (bytes, { findings }) => findings.publicKeys.push(parsePublicKey(bytes)),
  },
  'rsa-public-key': {
    format: 'public-key',
    read: (bytes, context) => READERS.spki.read(der.sequence(RSA_ALGORITHM, der.bitString(bytes)), context),
  },
  request: { format: 'csr', read: (bytes, { findings }) => findings.requests.push(parseRequest(bytes)) },
  crl: { format: null, read: (_, { findings }) => findings.others.push({ kind: 'crl', name: null }) },
};

export function formatOf(item: Item): FileFormat | null {
  if (item.kind === 'foreign' || item.kind === 'unreadable' || item.kind === 'trailing') return null;
  if (item.kind === 'encrypted-traditional-key') return 'pem-key';
  return item.kind === 'traditional-key' && item.isText ? 'pem-key' : READERS[item.kind].format;
}

export async function readItem(item: Item, context: Context): Promise<void> {
  const { findings, keys } = context;
  if (item.kind === 'trailing') {
    findings.noteTrailingBytes(item.length);
  } else if (item.kind === 'unreadable') {
    findings.others.push({ kind: 'unread', name: null });
    findings.warnings.push(
      `Part of the file looks like a key or certificate but could not be read, so keep the original. As a file of its own, that part gives this error: ${item.error.message}`,
    );
  } else if (item.kind === 'foreign') {
    findings.others.push({ kind: 'unknown', name: item.label });
  } else if (item.kind === 'encrypted-traditional-key') {
    keys.addEncrypted({ scheme: parseDekInfo(item.dekInfo), data: item.bytes });
  } else {
    const { isContainer, read } = READERS[item.kind];
    if (!isContainer) findings.count(1);
    await read(item.bytes, context);
  }
}
