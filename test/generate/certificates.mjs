import {
  certificate,
  commonName,
  extension,
  int,
  octets,
  oid,
  pem,
  seq,
  set,
  tagged,
  tlv,
  utf16be,
} from './build.mjs';
import {
  add,
  certificateDer,
  certificateHash,
  identity,
  issue,
  makeKey,
  merge,
  openssl,
  read,
  sha256,
  spkiDer,
  write,
} from './workshop.mjs';

function utf32be(text) {
  return Buffer.from(
    [...text].map((character) => character.codePointAt(0).toString(16).padStart(8, '0')).join(''),
    'hex',
  );
}

function addOdd(file, variants, shows) {
  const common = { signer: read('leaf.key'), spki: spkiDer('leaf'), subject: commonName(tlv(12, 'odd')) };
  const certificates = variants.map((fields) => certificate({ ...common, ...fields }));
  const text = certificates.map((der) => pem('CERTIFICATE', der)).join('');
  add(file, text, { madeBy: 'hand', format: 'x509', expect: { certs: certificates.map(sha256), shows } });
}

function addOddCertificates() {
  const strings = [
    ['UTF8 Ñandú 🔑', 12, Buffer.from],
    ['0123 456', 18, Buffer.from],
    ['Printable a_b@c', 19, Buffer.from],
    ['Teletex Müller', 20, (text) => Buffer.from(text, 'latin1')],
    ['Teletex Łódź', 20, Buffer.from],
    ['Videotex', 21, Buffer.from],
    ['IA5', 22, Buffer.from],
    ['Graphic', 25, Buffer.from],
    ['Visible', 26, Buffer.from],
    ['General', 27, Buffer.from],
    ['Universal 北京 🔑', 28, utf32be],
    ['BMP Příklad 证书', 30, utf16be],
  ];
  addOdd(
    'string-types.pem',
    strings.map(([text, tag, encode]) => ({ subject: commonName(tlv(tag, encode(text))) })),
    strings.map(([text]) => `"CN=${text}"`),
  );
  addOdd(
    'odd-certificates.pem',
    [
      { serial: int(-255) },
      { serial: int(0) },
      { serial: tlv(2, Buffer.alloc(40, 0x7a)) },
      { subject: seq() },
      { subject: seq(set(seq(oid('1.2.3.4'), int(7)), seq(oid('2.5.4.3'), tlv(12, 'two')))) },
      { validity: [tlv(0x17, '9912312359+0100'), tlv(0x18, '99991231235959.123Z')] },
      { extensions: [] },
      { extensions: [seq(oid('1.2.3.4.5'), tlv(1, [255]), octets('not ASN.1'))] },
      {
        extensions: ['14', '15', '17', '19', '35', '37'].map((arc) =>
          extension(`2.5.29.${arc}`, [0x30, 0x7f]),
        ),
      },
      { extensions: [extension('2.5.29.17', seq(tlv(0x87, [1, 2, 3]), tagged(3), tagged(0)))] },
      { spki: seq(seq(oid('1.2.840.113549.1.1.1')), tlv(3, [0, 1, 2, 3])) },
    ],
    ['"-ff"', '"00"', 'CN=two+1.2.3.4=#020107'],
  );
}

function addChains() {
  for (const name of ['a', 'b', 'user']) makeKey(name);
  issue('a');
  issue('b');
  issue('user', { issuer: 'a' });
  issue('a-by-b', { key: 'a', subject: 'a', issuer: 'b' });
  issue('b-by-a', { key: 'b', subject: 'b', issuer: 'a' });
  const addChain = (file, chain, unused = []) => {
    const text = Buffer.concat(
      [...unused, ...chain, 'user'].map((name) => read(`${name}.crt`)).concat(read('user.key')),
    );
    add(file, text, { expect: merge(identity('user', ...chain), { certs: unused.map(certificateHash) }) });
  };
  addChain('chain-loop.pem', ['a-by-b', 'b-by-a']);
  addChain('chain-cross-signed.pem', ['a'], ['a-by-b', 'b-by-a']);
  addChain('chain-through-cross-certificate.pem', ['a-by-b', 'b'], ['b-by-a']);
}

export function addCertificates() {
  addOddCertificates();
  addChains();
  const both = { certs: ['leaf', 'ca'].map(certificateHash) };
  const ders = ['leaf', 'ca'].map(certificateDer);
  add('trusted.pem', openssl('x509 -in ca.crt -addtrust clientAuth -setalias root -trustout'), {
    format: 'x509',
    expect: { certs: [certificateHash('ca')] },
  });
  add('concatenated.der', Buffer.concat(ders), { format: 'x509', expect: both });
  add('pki-path.der', seq(...ders), { madeBy: 'hand', expect: both });
  write('both.pem', Buffer.concat([read('leaf.crt'), read('ca.crt')]));
  add('netscape-sequence.pem', openssl('nseq -toseq -in both.pem'), { expect: both });

  write('index.txt', '');
  write(
    'ca.cnf',
    '[ca]\ndefault_ca=own\n[own]\ndatabase=index.txt\ndefault_md=sha256\ndefault_crl_days=30\n',
  );
  openssl('ca -config ca.cnf -gencrl -cert ca.crt -keyfile ca.key -out ca.crl');
  const withCrl = { ...both, warns: 'revocation list' };
  add('with-crl.p7b', openssl('crl2pkcs7 -in ca.crl -certfile both.pem -outform DER'), {
    format: 'pkcs7',
    expect: withCrl,
  });
  add('with-crl.pem', Buffer.concat([read('ca.crl'), read('both.pem')]), { format: 'x509', expect: withCrl });
  const message = openssl(
    'cms -sign -stream -nodetach -signer leaf.crt -inkey leaf.key -certfile ca.crt -outform PEM',
    'Hello',
  );
  add('signed-message.pem', message, { format: 'pkcs7', expect: { ...both, warns: 'signed message' } });

  const request =
    'req -new -key leaf.key -subj /CN=request -addext subjectAltName=DNS:example.org,IP:2001:db8::1';
  add('request.pem', openssl(`${request} -newhdr`), { format: 'csr', expect: {} });
  add('request.der', openssl(`${request} -outform DER`), { format: 'csr', expect: {} });
}
