import { randomBytes } from 'node:crypto';
import { join } from 'node:path';
import { bag, certificate, certificateBag, commonName, int, octets, oid, pfx, seq, tlv } from './build.mjs';
import { pbes2 } from './schemes.mjs';
import {
  BOUNCY_CASTLE,
  LEGACY,
  PASSWORD,
  add,
  certificateHash,
  identity,
  keyHash,
  openssl,
  pkcs8Der,
  read,
  run,
  sha256,
} from './workshop.mjs';

const password = PASSWORD;
const PROVIDER = `-providerpath ${BOUNCY_CASTLE} -providerclass org.bouncycastle.jce.provider.BouncyCastleProvider`;

function convert(file, type, flags = '') {
  const source = `-srckeystore identity.p12 -srcstorepass ${password} -srcalias leaf`;
  run(
    `keytool -importkeystore ${source} -destkeystore ${file} -deststoretype ${type} -deststorepass ${password} ${flags}`,
  );
  return read(file);
}

function addKeytoolStores() {
  const madeBy = 'keytool';
  const expect = identity('leaf', 'ca');
  const change = (file, line) => run(`keytool ${line} -keystore ${file} -storepass ${password} -noprompt`);
  for (const format of ['jks', 'jceks']) {
    const bytes = convert(`store.${format}`, format, '-destalias ключ🔑 -destkeypass another');
    add(`key-password.${format}`, bytes, {
      madeBy,
      format,
      password,
      keyPassword: 'another',
      expect: { ...expect, shows: ['ключ🔑'] },
    });
  }
  for (const [file, format] of [
    ['secrets.jceks', 'jceks'],
    ['secrets.p12', 'pkcs12'],
  ]) {
    convert(file, format);
    for (const alias of ['first', 'last'])
      change(
        file,
        `-genseckey -storetype ${format} -alias ${alias} -keyalg AES -keysize 128 -keypass ${password}`,
      );
    add(file, read(file), { madeBy, format, password, expect: { ...expect, warns: '2 secret keys' } });
  }
  const certs = [certificateHash('ca')];
  for (const format of ['jks', 'pkcs12'])
    change(`trust.${format}`, `-importcert -storetype ${format} -alias root -file ca.crt`);
  add('trust.jks', read('trust.jks'), { madeBy, expect: { certs, warns: 'no store password' } });
  add('trust.p12', read('trust.pkcs12'), { madeBy, password, expect: { certs, shows: ['"root"'] } });

  add('bouncy-castle.p12', convert('bc.p12', 'BCPKCS12', PROVIDER), {
    madeBy: 'Bouncy Castle',
    password,
    expect,
  });
  for (const type of ['BKS', 'UBER', 'BCFKS']) {
    add(`store.${type.toLowerCase()}`, convert(`store.${type}`, type, PROVIDER), {
      madeBy: 'Bouncy Castle',
      expect: { error: 'unrecognized', says: type },
    });
  }
}

function addBouncyCastleAlgorithms() {
  const bouncyCastle = (args, input) =>
    run(`java -cp ${BOUNCY_CASTLE}`, {
      input,
      more: [join(import.meta.dirname, 'BouncyCastle.java'), ...args],
    });
  const keyOnly = { madeBy: 'Bouncy Castle', password, expect: { keys: [keyHash('leaf')] } };
  const salt = randomBytes(8);
  const derived = bouncyCastle(['md2', password, salt.toString('hex')]).toString('hex');
  for (const [cipher, arc] of [
    ['des', 1],
    ['rc2-64', 4],
  ]) {
    const data = openssl(
      `enc -${cipher}-cbc -K ${derived.slice(0, 16)} -iv ${derived.slice(16)} ${LEGACY}`,
      pkcs8Der('leaf'),
    );
    add(
      `pbe-md2-${cipher}.der`,
      seq(seq(oid(`1.2.840.113549.1.5.${arc}`), seq(octets(salt), int(100))), octets(data)),
      keyOnly,
    );
  }
  const iv = randomBytes(8);
  const encrypt = (key, data) => bouncyCastle(['idea', key.toString('hex'), iv.toString('hex')], data);
  add(
    'cipher-idea-cbc.der',
    pbes2({ keyLength: 16, cipher: seq(oid('1.3.6.1.4.1.188.7.1.1.2'), octets(iv)), encrypt }),
    keyOnly,
  );

  bouncyCastle(['gost']);
  const gost = certificate({
    signer: read('ca.key'),
    spki: read('gost.spki'),
    subject: commonName(tlv(12, 'gost')),
  });
  add('gost-key.p12', pfx(bag(1, read('gost.key'), 'a'), certificateBag(gost, 'a')), {
    madeBy: 'Bouncy Castle',
    expect: { certs: [sha256(gost)], pairs: { null: sha256(gost) }, warns: 'GOST' },
  });
}

export function addJavaStores() {
  addKeytoolStores();
  addBouncyCastleAlgorithms();
}
