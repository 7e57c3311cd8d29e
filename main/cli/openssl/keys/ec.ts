import * as der from '../../../engine/asn1/der';
import { Asn1 } from '../../../engine/asn1/reader';
import { KeyfoldError } from '../../../engine/errors';
import { KeyOid } from '../../../engine/keys/algorithms';
import { type Curve, fieldBytes, readCurve } from '../../../engine/keys/curves';
import { splitSpki } from '../../../engine/keys/public-key';
import { toTraditional } from '../../../engine/keys/traditional';
import type { PrivateKey } from '../../../engine/model';
import { tell } from '../../output';
import { type Command, type FlagTable, type Flags, UsageError } from '../flags/flags';
import { warnIgnored } from '../flags/ignored';
import { mainInput } from '../io/input';
import { type Part, inForm, outputForm, writeOutput } from '../io/output';
import { readPasswords } from '../io/pass-flags';
import { keyText } from '../text/key-numbers';
import { keyFault, publicKeyFault } from './check';
import { PARAM_ENC_FLAG, curveNamed, refuseExplicitCurve } from './curves';
import { KEY_FLAGS } from './key-flags';
import { publicKeyOf, readKeyInput, spkiOf } from './key-input';
import { chosenEncryption, encodeTraditional } from './key-output';

const { traditional: _always, ...SHARED_FLAGS } = KEY_FLAGS;

const FLAGS = {
  ...SHARED_FLAGS,
  text: { help: 'Print every number of the key' },
  param_out: { help: 'Write only the curve' },
  param_enc: PARAM_ENC_FLAG,
  conv_form: { value: 'FORM', help: 'The form of the public point: uncompressed or compressed' },
  no_public: { help: 'Leave the public point out of the private key' },
} satisfies FlagTable;

/** SEC 1 2.3.3 and 2.3.4. */
async function inPointForm(point: Uint8Array, curve: Curve, form: string | undefined): Promise<Uint8Array> {
  const isCompressed = point.length === 1 + fieldBytes(curve);
  if (form === undefined || form === (isCompressed ? 'compressed' : 'uncompressed')) return point;
  if (curve.binary || !['compressed', 'uncompressed'].includes(form))
    throw new UsageError('-conv_form takes compressed or uncompressed, for a curve over a prime field.');
  const { pointsOf } = await import('../../../engine/keys/prime-curve');
  return pointsOf(curve).fromBytes(point).toBytes(!isCompressed);
}

/** RFC 5915 3, with this curve and point. */
function sec1(key: PrivateKey, parameters: Asn1, point: Uint8Array | undefined): Uint8Array {
  const plain = Asn1.parse(toTraditional(key).der);
  const stored = point && der.explicit(1, der.bitString(point));
  return der.sequence(plain.at(0).raw, plain.at(1).raw, der.explicit(0, parameters.raw), stored);
}

async function run(flags: Flags<keyof typeof FLAGS>): Promise<0> {
  const form = outputForm(flags);
  refuseExplicitCurve(flags);
  const { passin, passout } = await readPasswords(flags);
  tell('read EC key');
  const input = await readKeyInput(mainInput(flags, passin), flags.has('pubin'));
  const { privateKey } = input;
  const publicKey = publicKeyOf(input);
  if (publicKey.type !== 'ec')
    throw new KeyfoldError('invalid', `Not an EC key, but ${publicKey.label}. Use keyfold pkey.`);
  const stored = splitSpki(spkiOf(input));
  const curve = readCurve(stored.parameters);
  if (!stored.parameters || !curve)
    throw new KeyfoldError('unsupported', 'Keyfold does not know the curve of this key.');
  const parameters = flags.has('param_enc')
    ? curveNamed(curve.name ?? 'custom').parameters
    : stored.parameters;
  const point = await inPointForm(stored.key, curve, flags.value('conv_form'));
  const spki = der.sequence(der.sequence(der.oid(KeyOid.ec), parameters.raw), der.bitString(point));

  const parts: Part[] = flags.has('text') ? [keyText({ ...publicKey, spki }, privateKey)] : [];
  if (flags.has('check')) {
    const fault = privateKey ? keyFault(privateKey) : await publicKeyFault(publicKey);
    if (fault) throw new KeyfoldError('damaged', `EC Key Invalid: ${fault}. Use another copy of the key.`);
    tell('EC Key valid.');
  }
  const writesPrivate = privateKey && !flags.has('pubout', 'param_out', 'noout');
  if (!flags.has('noout')) tell('writing EC key');
  if (writesPrivate) {
    const key = {
      label: 'EC PRIVATE KEY',
      der: sec1(privateKey, parameters, flags.has('no_public') ? undefined : point),
    };
    parts.push(await encodeTraditional(key, form, await chosenEncryption(flags, passout)));
  } else {
    warnIgnored(flags, ['cipher', 'passout', 'no_public'], 'as no private key is written');
    if (!flags.has('noout'))
      parts.push(
        flags.has('param_out')
          ? inForm(form, 'EC PARAMETERS', parameters.raw)
          : inForm(form, 'PUBLIC KEY', spki),
      );
  }
  await writeOutput({
    path: flags.value('out'),
    parts,
    ownerOnly: writesPrivate || (privateKey && flags.has('text')),
  });
  return 0;
}

export const ec: Command = {
  summary: 'Convert, encrypt, decrypt or check an EC key.',
  sections: { Options: FLAGS },
  run,
};
