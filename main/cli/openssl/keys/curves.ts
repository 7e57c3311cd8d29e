// Named curves, as flags and files of parameters give them.
import { readLimited } from '../../../actions/input-file';
import * as der from '../../../engine/asn1/der';
import { Asn1, unlessMalformed } from '../../../engine/asn1/reader';
import { KeyfoldError } from '../../../engine/errors';
import { type Curve, readCurve } from '../../../engine/keys/curves';
import { decodeText } from '../../../engine/text/decode';
import { type Flag, type Flags, UsageError } from '../flags/flags';
import { inputName } from '../io/input';
import { NIST_CURVES } from '../text/key-numbers';
import { objectByName } from '../text/objects';

export interface NamedCurve extends Curve {
  name: string;
  /** Its OID, as ECParameters. */
  parameters: Asn1;
}

/** SEC 2's names for two curves that OpenSSL knows by X9.62's. */
export const CURVE_ALIASES = new Map([
  ['secp192r1', 'prime192v1'],
  ['secp256r1', 'prime256v1'],
]);

export const PARAM_ENC_FLAG: Flag = {
  value: 'HOW',
  help: 'Only named_curve: the curve is written by its name',
};

export function refuseExplicitCurve(flags: Flags<'param_enc'>): void {
  if ((flags.value('param_enc') ?? 'named_curve') !== 'named_curve')
    throw new UsageError('-param_enc takes only named_curve, which RFC 5480 requires.');
}

export function curveNamed(typed: string): NamedCurve {
  const name =
    Object.keys(NIST_CURVES).find((one) => NIST_CURVES[one] === typed) ?? CURVE_ALIASES.get(typed) ?? typed;
  const oid = objectByName(name);
  const parameters = oid === undefined ? undefined : Asn1.parse(der.oid(oid));
  const curve = readCurve(parameters);
  if (parameters && curve?.name) return { ...curve, name: curve.name, parameters };
  throw new UsageError(
    `There is no curve “${typed}”. The usual ones are prime256v1, secp384r1 and secp521r1.`,
  );
}

/** What `ecparam` wrote, as PEM or DER. */
export function readCurveFile(path: string | undefined): NamedCurve {
  const bytes = readLimited(path ?? '-');
  // The engine's reader would take a block this short for prose.
  const body = /BEGIN EC PARAMETERS-+([^-]+)/.exec(decodeText(bytes))?.[1];
  const name = unlessMalformed(() => readCurve(Asn1.parse(body ? Buffer.from(body, 'base64') : bytes)))?.name;
  if (name) return curveNamed(name);
  throw new KeyfoldError(
    'unrecognized',
    `${inputName(path)} does not hold the parameters of a named curve. Make them with keyfold ecparam -name.`,
  );
}
