// Finds a server's CertificateRequest in the bytes that it sent. Node has no way to ask whether there was one, or
// which issuers it named (nodejs/node#40008), but it does hand out the session's secrets.

import { createDecipheriv, createHmac } from 'node:crypto';
import { chacha20poly1305 } from '@noble/ciphers/chacha.js';
import { Asn1, unlessMalformed } from '../asn1/reader';
import { asBuffer } from '../bytes';
import { parseName } from '../x509/name';

const Content = { changeCipherSpec: 20, handshake: 22, applicationData: 23 } as const;
const Message = { serverHello: 2, certificateRequest: 13 } as const;
const CERTIFICATE_AUTHORITIES = 47;
const HEADER_BYTES = 5;
const TAG_BYTES = 16;

export interface Transcript {
  received: Uint8Array;
  /** Lines in the format of SSLKEYLOGFILE. */
  keyLog: string[];
  /** The IANA name of the first handshake's cipher suite, once that has ended. Needed only for a renegotiation. */
  suite: string | null;
}

interface TlsRecord {
  header: Buffer;
  body: Buffer;
}

interface Suite {
  cipher: 'aes-128-gcm' | 'aes-256-gcm' | 'chacha20-poly1305';
  keyBytes: number;
  hash: string;
}

const AES_128: Suite = { cipher: 'aes-128-gcm', keyBytes: 16, hash: 'sha256' };
const AES_256: Suite = { cipher: 'aes-256-gcm', keyBytes: 32, hash: 'sha384' };
const CHACHA: Suite = { cipher: 'chacha20-poly1305', keyBytes: 32, hash: 'sha256' };
const TLS13_SUITES: Record<number, Suite> = { 0x1301: AES_128, 0x1302: AES_256, 0x1303: CHACHA };

/** Splits a run of items that each have a header, which ends in the length of the rest. An unfinished one is left out. */
function split(bytes: Buffer, headerBytes: number, lengthBytes: number): TlsRecord[] {
  const items: TlsRecord[] = [];
  for (let at = 0; at + headerBytes <= bytes.length;) {
    const start = at + headerBytes;
    const end = start + bytes.readUIntBE(start - lengthBytes, lengthBytes);
    if (end > bytes.length) break;
    items.push({ header: bytes.subarray(at, start), body: bytes.subarray(start, end) });
    at = end;
  }
  return items;
}

function messagesOf(fragments: Buffer[], type: number): Buffer[] {
  return split(Buffer.concat(fragments), 4, 3).flatMap(({ header, body }) =>
    header[0] === type ? [body] : [],
  );
}

function hmac(hash: string, key: Uint8Array, ...parts: Uint8Array[]): Buffer {
  return createHmac(hash, key).update(Buffer.concat(parts)).digest();
}

function counter(count: number, bytes: number): Buffer {
  const encoded = Buffer.alloc(bytes);
  encoded.writeUInt32BE(count, bytes - 4);
  return encoded;
}

function nonceFor(iv: Buffer, count: number): Uint8Array {
  const mask = counter(count, iv.length);
  return iv.map((byte, index) => byte ^ (mask[index] ?? 0));
}

/** Undefined if the record is under other keys. Electron's TLS has ChaCha20, but its node:crypto does not. */
function open(
  { cipher }: Suite,
  key: Buffer,
  nonce: Uint8Array,
  aad: Buffer,
  sealed: Buffer,
): Buffer | undefined {
  try {
    if (cipher === 'chacha20-poly1305') return asBuffer(chacha20poly1305(key, nonce, aad).decrypt(sealed));
    const decipher = createDecipheriv(cipher, key, nonce).setAAD(aad).setAuthTag(sealed.subarray(-TAG_BYTES));
    return Buffer.concat([decipher.update(sealed.subarray(0, -TAG_BYTES)), decipher.final()]);
  } catch {
    return undefined;
  }
}

/** The client's random number, then the secret. */
function logged(keyLog: string[], label: string): Buffer[] {
  const line = keyLog.find((each) => each.startsWith(`${label} `));
  return (line?.trim().split(' ').slice(1) ?? []).map((hex) => Buffer.from(hex, 'hex'));
}

/** RFC 8446 5.2 to 5.4 and 7.3. */
function handshakeOfTls13(records: TlsRecord[], suite: Suite, keyLog: string[]): Buffer[] {
  const [, secret] = logged(keyLog, 'SERVER_HANDSHAKE_TRAFFIC_SECRET');
  if (!secret) return [];
  // HKDF-Expand-Label, for no more than one block.
  const expand = (word: string, length: number): Buffer => {
    const label = Buffer.from(`tls13 ${word}`);
    const info = Buffer.of(0, length, label.length, ...label, 0);
    return hmac(suite.hash, secret, info, Buffer.of(1)).subarray(0, length);
  };
  const [key, iv] = [expand('key', suite.keyBytes), expand('iv', 12)];
  const fragments: Buffer[] = [];
  for (const { header, body } of records.filter(({ header }) => header[0] === Content.applicationData)) {
    const padded = open(suite, key, nonceFor(iv, fragments.length), header, body);
    if (!padded) break;
    const end = padded.findLastIndex(Boolean);
    fragments.push(padded.subarray(0, padded[end] === Content.handshake ? end : 0));
  }
  return fragments;
}

/** RFC 5246 5 and 6.3. */
function keyBlock(hash: string, master: Buffer, serverRandom: Buffer, clientRandom: Buffer): Buffer {
  const seed = Buffer.concat([Buffer.from('key expansion'), serverRandom, clientRandom]);
  const blocks: Buffer[] = [];
  for (let a: Buffer = seed; blocks.length < 6;)
    blocks.push(hmac(hash, master, (a = hmac(hash, master, a)), seed));
  return Buffer.concat(blocks);
}

type Opener = (record: TlsRecord, count: number) => Buffer | undefined;

/** RFC 5246 6.2.3.2 for CBC, RFC 5288 for GCM and RFC 7905 for ChaCha20. */
function tls12Opener(name: string, master: Buffer, serverRandom: Buffer, clientRandom: Buffer): Opener {
  const suite = name.includes('CHACHA20') ? CHACHA : name.includes('AES_256') ? AES_256 : AES_128;
  const { keyBytes } = suite;
  const block = keyBlock(name.endsWith('SHA384') ? 'sha384' : 'sha256', master, serverRandom, clientRandom);
  const macBytes = !name.includes('CBC')
    ? 0
    : name.endsWith('SHA384')
      ? 48
      : name.endsWith('SHA256')
        ? 32
        : 20;
  const key = block.subarray(2 * macBytes + keyBytes, 2 * macBytes + 2 * keyBytes);
  if (macBytes > 0) {
    // The runtime has checked the MAC already. With RFC 7366 it follows the ciphertext, and otherwise it is inside.
    const macKey = block.subarray(macBytes, 2 * macBytes);
    const hash = macBytes === 20 ? 'sha1' : `sha${macBytes * 8}`;
    return ({ header, body }, count) => {
      const before = body.subarray(0, -macBytes);
      const length = counter(before.length, 4).subarray(2);
      const mac = hmac(hash, macKey, counter(count, 8), header.subarray(0, 3), length, before);
      const isMacOutside = mac.equals(body.subarray(-macBytes));
      const sealed = isMacOutside ? before : body;
      if (sealed.length < 32) return undefined;
      const decipher = createDecipheriv(`aes-${keyBytes * 8}-cbc`, key, sealed.subarray(0, 16));
      const padded = decipher.setAutoPadding(false).update(sealed.subarray(16));
      return padded.subarray(0, -1 - (padded.at(-1) ?? 0) - (isMacOutside ? 0 : macBytes));
    };
  }
  const ivBytes = suite === CHACHA ? 12 : 4;
  const iv = block.subarray(2 * keyBytes + ivBytes, 2 * keyBytes + 2 * ivBytes);
  return ({ header, body }, count) => {
    const sealed = body.subarray(12 - ivBytes);
    const nonce = suite === CHACHA ? nonceFor(iv, count) : Buffer.concat([iv, body.subarray(0, 8)]);
    const length = counter(Math.max(0, sealed.length - TAG_BYTES), 4).subarray(2);
    return open(suite, key, nonce, Buffer.concat([counter(count, 8), header.subarray(0, 3), length]), sealed);
  };
}

/** A second handshake travels under the keys of the first. */
function renegotiationOf(records: TlsRecord[], serverHello: Buffer, { keyLog, suite }: Transcript): Buffer[] {
  const [clientRandom, master] = logged(keyLog, 'CLIENT_RANDOM');
  if (!clientRandom || !master || !suite) return [];
  const openRecord = tls12Opener(suite, master, serverHello.subarray(2, 34), clientRandom);
  return untilNewKeys(records).flatMap((record, count) =>
    record.header[0] === Content.handshake ? (openRecord(record, count) ?? []) : [],
  );
}

function untilNewKeys(records: TlsRecord[]): TlsRecord[] {
  const end = records.findIndex(({ header }) => header[0] === Content.changeCipherSpec);
  return end < 0 ? records : records.slice(0, end);
}

/** What follows some fields that each begin with their length, in that many bytes. */
function after(bytes: Buffer, ...lengthBytes: number[]): Buffer {
  return lengthBytes.reduce(
    (rest, size) => rest.subarray(rest.length < size ? rest.length : size + rest.readUIntBE(0, size)),
    bytes,
  );
}

function readNames(list: Buffer | undefined): string[] {
  const names = split(list?.subarray(2) ?? Buffer.alloc(0), 2, 2).flatMap(
    ({ body }) => unlessMalformed(() => parseName(Asn1.parse(body)).text) ?? [],
  );
  return [...new Set(names)];
}

/** The issuers that the server named, as RFC 4514 text. Empty if it takes any; null if it asked for no certificate. */
export function requestedIssuers(transcript: Transcript): string[] | null {
  const records = split(asBuffer(transcript.received), HEADER_BYTES, 2);
  const clear = untilNewKeys(records);
  const fragments = clear.filter(({ header }) => header[0] === Content.handshake).map(({ body }) => body);
  // A HelloRetryRequest has the same type and names the same suite.
  const [serverHello] = messagesOf(fragments, Message.serverHello);
  const choice = serverHello && after(serverHello.subarray(34), 1);
  if (!choice || choice.length < 2) return null;

  const suite = TLS13_SUITES[choice.readUInt16BE(0)];
  if (suite) {
    const [request] = messagesOf(
      handshakeOfTls13(records, suite, transcript.keyLog),
      Message.certificateRequest,
    );
    if (!request) return null;
    // RFC 8446 4.3.2: a context, then extensions.
    const extensions = split(after(request, 1).subarray(2), 4, 2);
    return readNames(
      extensions.find(({ header }) => header.readUInt16BE(0) === CERTIFICATE_AUTHORITIES)?.body,
    );
  }
  const second = renegotiationOf(records.slice(clear.length + 1), serverHello, transcript);
  const request = [fragments, second].flatMap((each) => messagesOf(each, Message.certificateRequest)).at(-1);
  // RFC 5246 7.4.4: certificate types, signature algorithms, then names.
  return request ? readNames(after(request, 1, 2)) : null;
}
