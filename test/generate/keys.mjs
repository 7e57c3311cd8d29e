import { randomBytes } from 'node:crypto';
import {
  NULL,
  bag,
  bits,
  certificate,
  certificateBag,
  commonName,
  contentOf,
  fieldsOf,
  int,
  octets,
  oid,
  pem,
  pfx,
  seq,
  tagged,
  tlv,
} from './build.mjs';
import {
  add,
  identity,
  issue,
  keyHash,
  makeKey,
  merge,
  openssl,
  pkcs8Der,
  read,
  sha256,
  spkiDer,
  write,
} from './workshop.mjs';

const keyOnly = (...names) => ({ keys: [...new Set(names.map(keyHash))] });
const traditional = (name) => openssl(`pkey -in ${name}.key -outform DER`);

function addCurves() {
  const names = [...String(openssl('ecparam -list_curves')).matchAll(/^ {2}(?!Oakley|SM2)([\w-]+) *:/gm)].map(
    ([, name]) => name,
  );
  for (const name of names) makeKey(name, `EC -pkeyopt ec_paramgen_curve:${name}`);
  const withoutPoints = names.map((name) => openssl(`ec -in ${name}.key -no_public`));
  add('every-named-curve.pem', Buffer.concat(withoutPoints), {
    format: 'pem-key',
    expect: keyOnly(...names),
  });

  for (const curve of ['prime256v1', 'brainpoolP320t1', 'sect233k1', 'sect163r2']) {
    const name = `explicit-${curve}`;
    openssl(`ec -in ${curve}.key -param_enc explicit -out ${name}.key`);
    // The certificate names the curve and compresses the point; the key does neither.
    openssl(`ec -in ${curve}.key -conv_form compressed -out compressed.key`);
    issue(name, { key: 'compressed', issuer: 'ca' });
    add(
      `${name}.pem`,
      Buffer.concat(['key', 'crt'].map((type) => read(`${name}.${type}`)).concat(read('ca.crt'))),
      { expect: identity(name, 'ca') },
    );
  }

  // The same group with another generator, which no name stands for.
  const [version, scalar, parameters] = fieldsOf(traditional('explicit-prime256v1'));
  const domain = fieldsOf(fieldsOf(parameters)[0]);
  domain[3] = octets(spkiDer('leaf').subarray(-65));
  const custom = seq(version, scalar, tagged(0, seq(...domain)));
  const spki = openssl('pkey -inform DER -pubout -outform DER', custom);
  add('custom-curve.der', custom, { madeBy: 'hand', format: 'der-key', expect: { keys: [sha256(spki)] } });
}

function addKeyTypes() {
  openssl('genpkey -genparam -algorithm DSA -out dsa.parameters');
  write('empty.cnf', '[req]\ndistinguished_name=name\n[name]\n');
  const types = {
    dsa: '-paramfile dsa.parameters',
    ed25519: 'ED25519',
    ed448: 'ED448',
    'rsa-pss': 'RSA-PSS -pkeyopt rsa_pss_keygen_md:sha384 -pkeyopt rsa_pss_keygen_mgf1_md:sha384',
    'rsa-3-primes': 'RSA -pkeyopt rsa_keygen_primes:3',
    brainpool: 'EC -pkeyopt ec_paramgen_curve:brainpoolP384r1',
    koblitz: 'EC -pkeyopt ec_paramgen_curve:secp256k1',
  };
  for (const [name, algorithm] of Object.entries(types)) {
    // A decoy has the issuer's name and no key identifiers to go by, so only the signature tells them apart.
    const flags = '-config empty.cnf -addext subjectKeyIdentifier=none -addext authorityKeyIdentifier=none';
    const [root, decoy] = [`${name}-root`, `${name}-decoy`];
    for (const key of [name, root, decoy]) makeKey(key, algorithm);
    issue(root, { flags });
    issue(decoy, { subject: root, flags: `${flags} -days 7000` });
    issue(name, { issuer: root, flags });
    const file = Buffer.concat([`${decoy}.crt`, `${root}.crt`, `${name}.key`, `${name}.crt`].map(read));
    const expect = merge(identity(name, root), { certs: identity(decoy).certs });
    add(`signed-by-${name}.pem`, file, { format: 'pkcs8', expect });
  }
  for (const name of ['x25519', 'x448']) {
    makeKey(name, name);
    add(`${name}.der`, pkcs8Der(name), { format: 'pkcs8', expect: keyOnly(name) });
  }
  for (const name of ['rsa', 'dsa', 'leaf'])
    add(`traditional-${name}.der`, traditional(name), { format: 'der-key', expect: keyOnly(name) });
}

function addLayouts() {
  const byHand = (file, bytes, name, more) =>
    add(file, bytes, { madeBy: 'hand', format: 'pkcs8', expect: { ...keyOnly(name), ...more } });
  const [zero, rsa] = fieldsOf(pkcs8Der('rsa'));
  byHand('layout-nooct.der', seq(zero, rsa, traditional('rsa')), 'rsa');
  const [, p, q, g, y, x] = fieldsOf(traditional('dsa'));
  const dsa = oid('1.2.840.10040.4.1');
  byHand('layout-embed.der', seq(zero, seq(dsa, NULL), octets(seq(seq(p, q, g), x))), 'dsa');
  byHand('layout-nsdb.der', seq(zero, seq(dsa, seq(p, q, g)), octets(seq(y, x))), 'dsa');

  const [, algorithm, secret] = fieldsOf(pkcs8Der('ed25519'));
  const version2 = (point) => seq(int(1), algorithm, secret, tlv(0x81, [0], point));
  const warns = 'public half is not that of its private half';
  byHand('pkcs8-v2.der', version2(spkiDer('ed25519').subarray(-32)), 'ed25519');
  byHand('pkcs8-v2-other-public.der', version2(spkiDer('ed25519-root').subarray(-32)), 'ed25519', { warns });

  const [one, scalar, curve] = fieldsOf(traditional('leaf'));
  const impostor =
    pem('EC PRIVATE KEY', seq(one, scalar, curve, fieldsOf(traditional('ca'))[3])) + read('ca.crt');
  add('ec-other-public.pem', impostor, {
    madeBy: 'hand',
    expect: { ...keyOnly('leaf'), certs: identity('ca').certs, pairs: { [keyHash('leaf')]: null }, warns },
  });
  const numbers = fieldsOf(traditional('rsa'));
  numbers[4] = tlv(2, contentOf(numbers[5]));
  add('rsa-wrong-prime.der', seq(...numbers), {
    madeBy: 'hand',
    expect: { ...keyOnly('rsa'), warns: 'do not fit its modulus' },
  });
}

/** Random bytes of the right sizes stand in for the key, which no installed tool can make. */
function addMlDsa() {
  const algorithm = seq(oid('2.16.840.1.101.3.4.3.17'));
  const key = seq(int(0), algorithm, octets(tlv(0x80, randomBytes(32))));
  const [other, own] = ['other', 'own'].map((name) =>
    certificate({
      signer: read('ca.key'),
      spki: seq(algorithm, bits(randomBytes(1312))),
      subject: commonName(tlv(12, name)),
    }),
  );
  const pairs = { null: sha256(own) };
  add('ml-dsa.p12', pfx(certificateBag(other, 'a'), certificateBag(own, 'b'), bag(1, key, 'b')), {
    madeBy: 'hand',
    expect: { certs: [other, own].map(sha256), pairs, warns: 'ML-DSA-44' },
  });
  add('ml-dsa.pem', pem('PRIVATE KEY', key) + pem('CERTIFICATE', own), {
    madeBy: 'hand',
    expect: { certs: [sha256(own)], pairs, warns: 'ML-DSA-44' },
  });
}

export function addKeys() {
  addCurves();
  addKeyTypes();
  addLayouts();
  addMlDsa();
  add('public-spki.der', spkiDer('leaf'), { format: 'public-key', expect: {} });
  add('public-pkcs1.pem', openssl('rsa -in rsa.key -RSAPublicKey_out'), { format: 'public-key', expect: {} });
}
