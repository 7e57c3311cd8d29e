// The layout of -text. It is Keyfold's own, but keeps the labels that scripts search OpenSSL's for.
import type { DecodedExtension } from '../../../engine/export-model';
import { decodeExtensions } from '../../../engine/extensions/decode';
import type { Certificate, CertificateRequest, Name } from '../../../engine/model';
import { inert } from '../../../actions/inert-text';
import type { Part } from '../io/output';
import { separated } from './hex';
import { printName } from './name';
import type { NameStyle } from './name-style';
import { openSslTime } from './time';

const INDENT = '    ';

function line(text: string): Buffer {
  return Buffer.from(`${INDENT}${inert(text)}\n`);
}

function nameField(label: string, name: Name, style: NameStyle | undefined): Buffer {
  return style
    ? Buffer.from(`${INDENT}${label}: ${printName(name, style)}\n`, 'latin1')
    : line(`${label}: ${name.text}`);
}

function colonHex(hex: string): string {
  return separated(hex.toUpperCase(), ':');
}

function extensionLines({ oid, name, critical, lines, hex }: DecodedExtension): string[] {
  const body = lines ?? colonHex(hex).match(/.{1,48}/g) ?? [];
  return [`${name ?? oid}:${critical ? ' critical' : ''}`, ...body.map((text) => INDENT + text)];
}

function keyAndExtensions({ publicKey, extensions }: Certificate | CertificateRequest): Buffer[] {
  return [`Public Key: ${publicKey.label}`, ...decodeExtensions({ extensions }).flatMap(extensionLines)].map(
    line,
  );
}

/** Without a style, names are RFC 4514 with their Unicode unescaped. */
export function certificateText(certificate: Certificate, style: NameStyle | undefined): Part {
  const { subject, issuer, serial, notBefore, notAfter, signatureAlgorithm, sha256, sha1 } = certificate;
  return Buffer.concat([
    Buffer.from('Certificate:\n'),
    nameField('Subject', subject, style),
    nameField('Issuer', issuer, style),
    ...[
      `Serial Number: ${serial.toUpperCase()}`,
      `Not Before: ${openSslTime(notBefore)}`,
      `Not After : ${openSslTime(notAfter)}`,
      `Signature Algorithm: ${signatureAlgorithm}`,
      `SHA-256 Fingerprint: ${colonHex(sha256)}`,
      `SHA-1 Fingerprint: ${colonHex(sha1)}`,
    ].map(line),
    ...keyAndExtensions(certificate),
  ]);
}

export function requestText(request: CertificateRequest, style: NameStyle | undefined): Part {
  return Buffer.concat([
    Buffer.from('Certificate Request:\n'),
    nameField('Subject', request.subject, style),
    ...keyAndExtensions(request),
  ]);
}
