import { generateEcKey } from '../../../engine/create/key';
import { bitLength } from '../../../engine/keys/arithmetic';
import { tell } from '../../output';
import type { Command, FlagTable, Flags } from '../flags/flags';
import { FORM_FLAGS, GENERAL_FLAGS, OUT_FLAG, RANDOM_FLAGS } from '../flags/shared';
import { type Part, inForm, outputForm, writeOutput } from '../io/output';
import { curveText } from '../text/key-numbers';
import { CURVE_ALIASES, PARAM_ENC_FLAG, curveNamed, readCurveFile, refuseExplicitCurve } from './curves';
import { encodeKey } from './key-output';

const FLAGS = {
  ...GENERAL_FLAGS,
  name: { value: 'CURVE', help: 'The curve, such as prime256v1 or secp384r1' },
  in: { value: 'FILE', help: 'Read the curve from this file instead' },
  genkey: { help: 'Make a key on it' },
  out: OUT_FLAG,
  ...FORM_FLAGS,
  noout: { help: 'Do not write the curve' },
  text: { help: 'Print the curve’s size and names' },
  param_enc: PARAM_ENC_FLAG,
  ...RANDOM_FLAGS,
} satisfies FlagTable;

async function run(flags: Flags<keyof typeof FLAGS>): Promise<0> {
  const [form, name, makesKey] = [outputForm(flags), flags.value('name'), flags.has('genkey')];
  refuseExplicitCurve(flags);
  const curve = name === undefined ? readCurveFile(flags.value('in')) : curveNamed(name);
  if (name && CURVE_ALIASES.has(name)) tell(`using curve name ${curve.name} instead of ${name}`);

  const parts: Part[] = [];
  if (flags.has('text'))
    parts.push(`EC-Parameters: (${bitLength(curve.order)} bit)\n`, curveText(curve.parameters, curve));
  // A file of DER holds one thing.
  if (!flags.has('noout') && !(makesKey && form === 'DER'))
    parts.push(inForm(form, 'EC PARAMETERS', curve.parameters.raw));
  if (makesKey)
    parts.push(
      await encodeKey(await generateEcKey(curve.name), { form, traditional: true, encryption: null }),
    );
  await writeOutput({ path: flags.value('out'), parts, ownerOnly: makesKey });
  return 0;
}

export const ecparam: Command = {
  summary: 'Write the parameters of a named curve, or make a key on it.',
  sections: { Options: FLAGS },
  run,
};
