/** Identifier octets of X.690, the constructed bit included. */
export const Tag = {
  boolean: 0x01,
  integer: 0x02,
  bitString: 0x03,
  octetString: 0x04,
  null: 0x05,
  oid: 0x06,
  enumerated: 0x0a,
  utf8String: 0x0c,
  numericString: 0x12,
  printableString: 0x13,
  teletexString: 0x14,
  videotexString: 0x15,
  ia5String: 0x16,
  utcTime: 0x17,
  generalizedTime: 0x18,
  graphicString: 0x19,
  visibleString: 0x1a,
  generalString: 0x1b,
  universalString: 0x1c,
  bmpString: 0x1e,
  sequence: 0x30,
  set: 0x31,
} as const;

export const CONSTRUCTED = 0x20;

export function contextTag(number: number): number {
  return 0x80 | number;
}

export function constructedContextTag(number: number): number {
  return contextTag(number) | CONSTRUCTED;
}

/** For regular expressions over hex: a SEQUENCE's tag and its length in any form. */
export const SEQUENCE_HEADER = '30(?:[0-7].|80|81..|82.{4}|83.{6}|84.{8})';
