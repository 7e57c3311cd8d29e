// The lists in the values of x509v3_config(5), and the GeneralNames among their items.
import * as der from '../../../engine/asn1/der';
import { contextTag } from '../../../engine/asn1/tags';
import { toIpAddress } from '../../../engine/create/addresses';
import { encodeAltName } from '../../../engine/create/alt-names';
import { asn1Value, invalid, requireOid, retagged } from './asn1-values';
import type { Config, Setting } from './config';
import { encodeParts, fieldsOf } from './subject';

/** `name:value,name`, where an item without a colon has an empty value. */
export function splitList(text: string): Setting[] {
  return text.split(',').map((item) => {
    const [name = '', ...value] = item.split(':');
    return [name.trim(), value.join(':').trim()];
  });
}

/** A list, or the settings of the section that `@name` names. */
export function listOf(text: string, config: Config): Setting[] {
  return text.startsWith('@') ? config.section(text.slice(1).trim()) : splitList(text);
}

/** The tag and the shape of what goes in as typed, as it does in OpenSSL. Other text is checked, and becomes A-labels. */
const AS_TYPED = new Map<string, [number, RegExp]>([
  ['email', [1, /^[!-~]+$/]],
  ['dns', [2, /^[\w*.-]+$/]],
  ['uri', [6, /^[!-~][ -~]*$/]],
]);

export function generalName([name, value]: Setting, config: Config): Uint8Array {
  if (value === '')
    return encodeAltName(/^(DNS|IP|URI|email)(\.\d+)?$/i.test(name) ? `${name.split('.')[0]}:` : name);
  const kind = name.replace(/\..*/, '').toLowerCase();
  const [number = 0, shape] = AS_TYPED.get(kind) ?? [];
  if (shape?.test(value)) return der.value(contextTag(number), Buffer.from(value));
  if (kind === 'rid') return retagged(contextTag(8), der.oid(requireOid(value, config)));
  if (kind === 'dirname')
    return der.explicit(4, der.sequenceOf(encodeParts(fieldsOf(config.section(value), config))));
  const [, type, content] = (kind === 'othername' && /^([^;]+);(.*)$/s.exec(value)) || [];
  if (type && content)
    return der.explicit(0, der.oid(requireOid(type, config)), der.explicit(0, asn1Value(content, config)));
  return encodeAltName(`${kind}:${value}`);
}

export function generalNames(text: string, config: Config): Uint8Array[] {
  return listOf(text, config).map((item) => generalName(item, config));
}

/** In a constraint, an IP address is followed by its mask. */
export function constrainedName([name, value]: Setting, config: Config): Uint8Array {
  if (!/^IP(\.|$)/i.test(name)) return generalName([name, value], config);
  const [address, mask] = value.split('/').map(toIpAddress);
  if (!address || address.length !== mask?.length)
    throw invalid(`“${value}” is not an address and its mask, such as 192.0.2.0/255.255.255.0.`);
  return der.value(contextTag(7), Buffer.concat([address, mask]));
}
