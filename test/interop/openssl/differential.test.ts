import { describe, expect, it } from 'vitest';
import { OPENSSL_COMMANDS } from '../../../main/cli/openssl';
import { parseFlags } from '../../../main/cli/openssl/flags/parse';
import { RUNTIMES } from '../../support/electron';
import { describeWith } from '../../support/tools';
import {
  ECPARAM_CASES,
  EC_CASES,
  GENPKEY_CASES,
  GENRSA_CASES,
  KEY_TYPE_CASES,
  PKEY_CASES,
  RSA_CASES,
} from './cases/keys';
import { BASE64_CASES, CRL2PKCS7_CASES, PKCS7_CASES, VERIFY_CASES } from './cases/others';
import { PKCS12_EXPORT_CASES, PKCS12_PBE_CASES } from './cases/pkcs12-export';
import { PKCS12_CIPHER_CASES, PKCS12_READ_CASES } from './cases/pkcs12-read';
import { PKCS8_CASES } from './cases/pkcs8';
import { REQ_CASES, SIGNING_CASES } from './cases/req';
import { CONFIG_CASES, ISSUING_CASES } from './cases/signing';
import { X509_CASES } from './cases/x509';
import { words } from './support/bench';
import { runCases } from './support/differential';
import { useBench } from './support/material';

const CASES = {
  pkcs12: [...PKCS12_READ_CASES, ...PKCS12_EXPORT_CASES],
  pkcs8: PKCS8_CASES,
  rsa: RSA_CASES,
  pkey: PKEY_CASES,
  x509: [...X509_CASES, ...ISSUING_CASES],
  genrsa: GENRSA_CASES,
  req: [...REQ_CASES, ...CONFIG_CASES],
  ec: EC_CASES,
  ecparam: ECPARAM_CASES,
  genpkey: GENPKEY_CASES,
  pkcs7: PKCS7_CASES,
  crl2pkcs7: CRL2PKCS7_CASES,
  base64: BASE64_CASES,
  verify: VERIFY_CASES,
};

/** -help is compared below; -twopass works only on a terminal, and prompts.test.ts compares it there. OpenSSL 3.0 lacks -jdktrust, which keytool judges in recipes.test.ts. */
const COMPARED_ELSEWHERE = ['help', 'twopass', 'jdktrust'];

describeWith(['openssl'], 'the same line in OpenSSL and in Keyfold', () => {
  const bench = useBench();

  describe.each(Object.keys(OPENSSL_COMMANDS))('%s', (name) => {
    runCases(bench, CASES[name]);

    it('has a case that succeeds for every flag, and lists every flag in -help', async () => {
      const command = await OPENSSL_COMMANDS[name]();
      const flags = Object.entries(Object.assign({}, ...Object.values(command.sections)));
      const lines = CASES[name]
        .filter(({ fails }) => !fails)
        .map(({ line }) => parseFlags(command, words(line).slice(1)));
      const untested = flags.map(([flag]) => flag).filter((flag) => !lines.some((line) => line.has(flag)));
      expect(untested.filter((flag) => !COMPARED_ELSEWHERE.includes(flag))).toEqual([]);

      const help = bench.keyfold(`${name} -help`);
      expect(help.status).toBe(bench.openssl(`${name} -help`).status);
      for (const [flag, { family }] of flags)
        expect(help.text).toContain(` ${family?.examples ?? `-${flag}`} `);
    });
  });

  it('prints a modulus of an odd number of digits without a leading zero', () => {
    bench.must('req -x509 -newkey rsa:1026 -nodes -subj /CN=odd -keyout odd.key -out odd.crt');
    bench.must('req -new -key odd.key -subj /CN=odd -out odd.csr');
    for (const input of ['rsa -in odd.key', 'x509 -in odd.crt', 'req -in odd.csr']) {
      const { text } = bench.keyfold(`${input} -noout -modulus`);
      expect(text).toMatch(/^Modulus=[23][\dA-F]{256}\n$/);
      expect(text).toBe(bench.must(`${input} -noout -modulus`).text);
    }
  });

  describe('on Electron’s Node, whose BoringSSL lacks much of this', () => {
    const electron = bench.on(RUNTIMES.find(({ name }) => name === 'Electron'));
    const rsaCheck = RSA_CASES.filter(({ line }) => line.includes('-check'));
    const newKeys = REQ_CASES.filter(({ isNewKey }) => isNewKey);
    runCases(electron, [
      ...PKCS12_CIPHER_CASES,
      ...PKCS12_PBE_CASES,
      ...KEY_TYPE_CASES,
      ...SIGNING_CASES,
      ...rsaCheck,
      ...newKeys,
    ]);
  });
});
