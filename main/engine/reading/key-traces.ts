// Signs of a private key in text that no reader took. Users delete originals, so none may pass in silence.

import { replaceEach } from '../text/replace';

/** Keys in other programs' notations, which have no BEGIN line to be listed by. @shown */
const FOREIGN_KEYS: [pattern: RegExp, label: string][] = [
  [/"kty\\?"\s{0,9}:/, 'JSON Web Key'],
  [/PuTTY-User-Key-File-\d/, 'PuTTY key'],
  [/<(\w{1,9}:)?InverseQ>/, 'XML RSA key'],
  [/AGE-SECRET-KEY-1[A-Z\d]{58}/, 'age key'],
];

/** A setting or element that is named for a key, and a value that is base64 and no path or word. */
const NAMED_VALUE =
  /(?:(?:pkcs12|p12|pfx|jks|key[_-]?store|private[_ -]?key|(?:tls|ssl|client)[._-]key)(?:[_-]?(?:data|base64|b64))?["']?\s{0,9}[:=>]|<key>)[\s|>"'-]{0,80}([a-z\d+/]{43}[a-z\d+/]{0,40})/gi;

/** PKCS#12's arc of bag types, in base64 at each of the three alignments. It shows a keystore that lost its start. */
const BAG_TYPE = /BgsqhkiG9w0BDAoB|YLKoZIhvcNAQwKA|GCyqGSIb3DQEMCg/;

export function foreignKeysIn(text: string): string[] {
  return FOREIGN_KEYS.filter(([pattern]) => pattern.test(text)).map(([, label]) => label);
}

export function hasKeyRemnant(text: string): boolean {
  for (const [, value = ''] of text.matchAll(NAMED_VALUE)) {
    const isMixed = [/[A-Z].*[A-Z].*[A-Z]/, /[a-z]/, /\d/].every((kind) => kind.test(value));
    if (isMixed && !/[a-z]{4}\/[A-Za-z][a-z]{3}.*[a-z]{3}\//.test(value)) return true;
  }
  return BAG_TYPE.test(replaceEach(text, /\s+/g));
}
