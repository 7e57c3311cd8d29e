// A small PKI with revocation, built without any of Keyfold's code.

import { createHash, generateKeyPairSync, randomBytes, sign } from 'node:crypto';
import {
  bits,
  certificate,
  commonName,
  contentOf,
  extension,
  fieldsOf,
  int,
  octets,
  oid,
  pem,
  seq,
  tagged,
  tlv,
} from '../generate/build.mjs';

const DAY = 86_400_000;
const ECDSA = seq(oid('1.2.840.10045.4.3.2'));
const TRUE = tlv(1, [0xff]);
const PURPOSES = { server: 1, client: 2, mail: 4, ocsp: 9 };

const digits = (days) => new Date(Date.now() + days * DAY).toISOString().replace(/[-T:]|\.\d+/g, '');
const utcTime = (days) => tlv(0x17, digits(days).slice(2));
const generalizedTime = (days) => tlv(0x18, digits(days));
const signed = (body, key, ...rest) => seq(body, ECDSA, bits(sign('sha256', body, key)), ...rest);
const pointName = (url) => tagged(0, tagged(0, tlv(0x86, url)));
const points = (urls) => seq(...[urls].flat().map((url) => seq(pointName(url))));
export const critical = (id, value) => seq(oid(id), TRUE, octets(value));

/**
 * A key and its certificate, self-signed without `by`. `list`, `delta`, `ocsp` and `issuer` are the addresses that it
 * names; `from` and `until` are in days from now.
 */
export function party(name, options = {}) {
  const { by, isCa = false, from = -2, until = 365, purposes, list, delta, ocsp, issuer } = options;
  const { privateKey: key, publicKey } = generateKeyPairSync('ec', { namedCurve: 'P-256' });
  const spki = publicKey.export({ format: 'der', type: 'spki' });
  const subject = commonName(tlv(12, name));
  const serial = tlv(2, [0x40], randomBytes(15));
  const access = [ocsp, issuer].flatMap((url, index) =>
    url ? [seq(oid(`1.3.6.1.5.5.7.48.${index + 1}`), tlv(0x86, url))] : [],
  );
  const extensions = [
    critical('2.5.29.19', seq(isCa && TRUE)),
    critical('2.5.29.15', tlv(3, isCa ? [1, 0x86] : [7, 0x80])),
    purposes &&
      extension('2.5.29.37', seq(...purposes.map((each) => oid(`1.3.6.1.5.5.7.3.${PURPOSES[each]}`)))),
    purposes?.includes('server') && extension('2.5.29.17', seq(tlv(0x87, [127, 0, 0, 1]))),
    list && extension('2.5.29.31', points(list)),
    delta && extension('2.5.29.46', points(delta)),
    access.length > 0 && extension('1.3.6.1.5.5.7.1.1', seq(...access)),
  ];
  const der = certificate({
    ...{ signer: by?.key ?? key, issuer: by?.subject ?? subject, spki, subject, serial, extensions },
    validity: [utcTime(from), utcTime(until)],
  });
  const sha256 = createHash('sha256').update(der).digest('hex');
  return {
    ...{ name, key, spki, subject, serial, der, sha256, id: sha256.slice(0, 24) },
    pem: pem('CERTIFICATE', der),
    keyPem: key.export({ format: 'pem', type: 'pkcs8' }),
  };
}

/** `revoked` holds parties or `[party, reason code]`. `base` makes it a delta, and `scope` a partition. */
export function revocationList(ca, revoked = [], options = {}) {
  const { from = -1, until = 7, number = 1, base, scope, delta, signer = ca, extra, rawLines } = options;
  const lines = revoked.map((each) => {
    const [{ serial }, code = 1] = [each].flat();
    return seq(serial, utcTime(-1), seq(extension('2.5.29.21', tlv(10, [code]))));
  });
  const extensions = seq(
    extension('2.5.29.20', int(number)),
    base && critical('2.5.29.27', int(base)),
    scope && critical('2.5.29.28', seq(pointName(scope))),
    delta && extension('2.5.29.46', points(delta)),
    extra,
  );
  const body = seq(
    ...[int(1), ECDSA, ca.subject, utcTime(from), until !== null && utcTime(until)],
    (lines.length > 0 || rawLines) && seq(rawLines, ...lines),
    tagged(0, extensions),
  );
  return signed(body, signer.key);
}

/** The answer to `request`. `status` is `good`, `unknown` or a reason code; `nonce` is `echo`, `none` or `other`. */
export function ocspResponse(request, signer, options = {}) {
  const { status = 'good', from = 0, until = 1, nonce = 'echo', serial } = options;
  const [requests, extensions] = fieldsOf(fieldsOf(request)[0]);
  const id = fieldsOf(fieldsOf(fieldsOf(requests)[0])[0]);
  const states = { good: tlv(0x80), unknown: tlv(0x82) };
  const single = seq(
    seq(...id.slice(0, 3), serial ?? id[3]),
    states[status] ?? tagged(1, generalizedTime(-1), tagged(0, tlv(10, [status]))),
    generalizedTime(from),
    until !== null && tagged(0, generalizedTime(until)),
  );
  const echoes = {
    echo: extensions && tagged(1, contentOf(extensions)),
    other: tagged(1, seq(extension('1.3.6.1.5.5.7.48.1.2', octets(randomBytes(16))))),
  };
  const body = seq(tagged(1, signer.subject), generalizedTime(0), seq(single), echoes[nonce]);
  const basic = signed(body, signer.key, tagged(0, seq(signer.der)));
  return seq(tlv(10, [0]), tagged(0, seq(oid('1.3.6.1.5.5.7.48.1.1'), octets(basic))));
}
