import { createHmac, pbkdf2Sync } from 'node:crypto';
import {
  NULL,
  bag,
  certificateBag,
  contentOf,
  dataInfo,
  fieldsOf,
  int,
  octets,
  oid,
  pfx,
  pfxOfSafes,
  seq,
  tagged,
  tlv,
} from './build.mjs';
import { exportPfx } from './schemes.mjs';
import {
  PASSWORD,
  add,
  certificateDer,
  certificateHash,
  identity,
  keyHash,
  merge,
  openssl,
  pkcs8Der,
  read,
  run,
  write,
} from './workshop.mjs';

const password = PASSWORD;

/** RFC 9579, which OpenSSL writes only from 3.4. */
function withPbmac1(keyLength) {
  const [version, authSafe] = fieldsOf(exportPfx('-nomac'));
  const hmac = seq(oid('1.2.840.113549.2.9'), NULL);
  const kdf = seq(
    oid('1.2.840.113549.1.5.12'),
    seq(octets('saltsalt'), int(100), keyLength && int(keyLength), hmac),
  );
  const content = contentOf(fieldsOf(fieldsOf(authSafe)[1])[0]);
  const mac = createHmac('sha256', pbkdf2Sync(password, 'saltsalt', 100, keyLength ?? 32, 'sha256'))
    .update(content)
    .digest();
  return seq(
    version,
    authSafe,
    seq(seq(seq(oid('1.2.840.113549.1.5.14'), seq(kdf, hmac)), octets(mac)), octets('NOT USED')),
  );
}

function addBuilt() {
  const byHand = (file, bytes, expect, more) => add(file, bytes, { madeBy: 'hand', expect, ...more });
  byHand('pbmac1.p12', withPbmac1(32), identity('leaf'), { password });
  byHand('pbmac1-no-key-length.p12', withPbmac1(), { error: 'damaged', says: 'no key length' }, { password });
  byHand('pbmac1-short-key.p12', withPbmac1(1), { error: 'damaged', says: 'too short' }, { password });

  const [leaf, rsa, ca] = ['leaf', 'rsa', 'ca'].map(certificateDer);
  const key = bag(1, pkcs8Der('leaf'), 'a');
  byHand(
    'nested.p12',
    pfx(bag(6, seq(key, bag(6, seq(certificateBag(leaf))))), certificateBag(ca)),
    identity('leaf', 'ca'),
  );
  byHand(
    'crossed-key-ids.p12',
    pfx(
      key,
      key,
      bag(1, pkcs8Der('rsa'), 'b'),
      certificateBag(rsa, 'a'),
      certificateBag(leaf, 'b'),
      certificateBag(leaf),
    ),
    merge(identity('leaf'), identity('rsa')),
  );
  const crl = bag(
    4,
    seq(oid('1.2.840.113549.1.9.23.1'), tagged(0, octets(openssl('crl -in ca.crl -outform DER')))),
  );
  const sdsi = bag(3, seq(oid('1.2.840.113549.1.9.22.2'), tagged(0, tlv(22, 'sdsi'))));
  byHand('other-bags.p12', pfx(crl, sdsi, bag(9, NULL), key, certificateBag(leaf)), {
    ...identity('leaf'),
    warns: '2 items of other kinds',
  });
  byHand('no-bags.p12', pfx(), {});

  const signed = openssl(
    'cms -sign -binary -nodetach -signer rsa.crt -inkey rsa.key -outform DER',
    seq(dataInfo(seq(key))),
  );
  byHand('signed.p12', seq(int(3), signed), { error: 'unsupported', says: 'SignedData' });
  const enveloped = openssl('cms -encrypt -binary -aes256 -outform DER rsa.crt', seq(key));
  byHand('enveloped.p12', pfxOfSafes(enveloped), { error: 'unsupported', says: 'EnvelopedData' });
}

export function addContainers() {
  const expect = identity('leaf', 'ca');
  add('key-only.p12', exportPfx('-nocerts'), { password, expect: { keys: [keyHash('leaf')] } });
  add('certificates-only.p12', exportPfx('-nokeys'), {
    password,
    expect: { certs: [certificateHash('leaf')] },
  });
  add('windows-attributes.pfx', exportPfx('-certfile ca.crt -CSP Provider -LMK -keyex -noiter -nomaciter'), {
    password,
    expect,
  });
  write('identity.p12', exportPfx('-certfile ca.crt -name leaf'));
  add('trailing-text.p12', Buffer.concat([read('identity.p12'), Buffer.from('--boundary--')]), {
    password,
    expect: { ...expect, warns: 'last 12 bytes' },
  });

  run('certutil -N -d sql:. --empty-password');
  run(`pk12util -d sql:. -i identity.p12 -W ${password}`);
  run(`pk12util -d sql:. -o nss.p12 -n leaf -W ${password}`);
  add('nss.p12', read('nss.p12'), { madeBy: 'pk12util', password, expect });

  const certtool =
    'certtool --to-p12 --load-privkey leaf.key --load-certificate leaf.crt --load-ca-certificate ca.crt --p12-name leaf';
  add('gnutls.pem', run(`${certtool} --password ${password}`), {
    madeBy: 'certtool',
    format: 'pkcs12',
    password,
    expect,
  });
  add('gnutls-null-password.p12', run(`${certtool} --outder --null-password --pkcs-cipher 3des-pkcs12`), {
    madeBy: 'certtool',
    expect,
  });
  add('gnutls-gost.p12', run(`${certtool} --outder --password ${password} --pkcs-cipher gost28147-tc26z`), {
    madeBy: 'certtool',
    password,
    expect: { error: 'unsupported', says: 'GOST' },
  });
  addBuilt();
}
