// Structures that no tool will write, built without any of Keyfold's code.
import { sign } from 'node:crypto';
import forge from 'node-forge';

export function tlv(tag, ...parts) {
  const content = Buffer.concat(parts.filter(Boolean).map((part) => Buffer.from(part)));
  const hex = content.length.toString(16);
  const digits = Buffer.from(hex.length % 2 ? `0${hex}` : hex, 'hex');
  const length = content.length < 0x80 ? digits : Buffer.concat([Buffer.of(0x80 | digits.length), digits]);
  return Buffer.concat([Buffer.of(tag), length, content]);
}

export const seq = (...parts) => tlv(0x30, ...parts);
export const set = (...parts) => tlv(0x31, ...parts);
export const tagged = (number, ...parts) => tlv(0xa0 + number, ...parts);
export const octets = (bytes) => tlv(4, bytes);
export const bits = (bytes) => tlv(3, [0], bytes);
export const int = (number) => tlv(2, Buffer.from(forge.asn1.integerToDer(number).getBytes(), 'latin1'));
export const oid = (dotted) => tlv(6, Buffer.from(forge.asn1.oidToDer(dotted).getBytes(), 'latin1'));
export const NULL = tlv(5);
export const utf16be = (text) => Buffer.from(text, 'utf16le').swap16();

/** The encodings of a structure's fields. */
export function fieldsOf(der) {
  const { value } = forge.asn1.fromDer(der.toString('latin1'), { decodeBitStrings: false });
  return value.map((field) => Buffer.from(forge.asn1.toDer(field).getBytes(), 'latin1'));
}

export function contentOf(der) {
  return der.subarray(der[1] < 0x80 ? 2 : 2 + (der[1] & 0x7f));
}

export function pem(label, der) {
  return `-----BEGIN ${label}-----\n${der.toString('base64').replace(/.{1,64}/g, '$&\n')}-----END ${label}-----\n`;
}

export const commonName = (value) => seq(set(seq(oid('2.5.4.3'), value)));
export const extension = (id, value) => seq(oid(id), octets(value));

/** Signed with ECDSA and SHA-256 by `signer`, a PEM key. */
export function certificate({ signer, spki, subject, issuer = subject, ...fields }) {
  const {
    serial = int(1),
    extensions,
    validity = [tlv(0x17, '250101000000Z'), tlv(0x17, '350101000000Z')],
  } = fields;
  const algorithm = seq(oid('1.2.840.10045.4.3.2'));
  const version = extensions && tagged(0, int(2));
  const tail = extensions && tagged(3, seq(...extensions));
  const tbs = seq(version, serial, algorithm, issuer, seq(...validity), subject, spki, tail);
  return seq(tbs, algorithm, bits(sign('sha256', tbs, signer)));
}

export function bag(type, value, localKeyId) {
  const attributes = localKeyId && set(seq(oid('1.2.840.113549.1.9.21'), set(octets(localKeyId))));
  return seq(oid(`1.2.840.113549.1.12.10.1.${type}`), tagged(0, value), attributes);
}

export const certificateBag = (der, localKeyId) =>
  bag(3, seq(oid('1.2.840.113549.1.9.22.1'), tagged(0, octets(der))), localKeyId);
export const dataInfo = (bytes) => seq(oid('1.2.840.113549.1.7.1'), tagged(0, octets(bytes)));
export const pfxOfSafes = (...safes) => seq(int(3), dataInfo(seq(...safes)));
export const pfx = (...bags) => pfxOfSafes(dataInfo(seq(...bags)));
