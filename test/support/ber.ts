import fc from 'fast-check';
import { Asn1 } from '../../main/engine/asn1/reader';
import { CONSTRUCTED, Tag } from '../../main/engine/asn1/tags';

/** The choices that BER leaves to a writer (X.690 8.1.3, 8.6 and 8.7), one for each value that it writes. */
export const berChoices = fc.infiniteStream(fc.constantFrom('short', 'long', 'indefinite', 'chunked'));

function header(tag, length, choice) {
  if (choice === 'short' && length < 0x80) return Buffer.of(tag, length);
  const digits = Buffer.alloc(4);
  digits.writeUInt32BE(length);
  return Buffer.concat([Buffer.of(tag, 0x84), digits]);
}

function constructed(tag, parts, choice) {
  const content = Buffer.concat(parts);
  return choice === 'indefinite'
    ? Buffer.concat([Buffer.of(tag, 0x80), content, Buffer.alloc(2)])
    : Buffer.concat([header(tag, content.length, choice), content]);
}

const primitive = (tag, content, choice) => Buffer.concat([header(tag, content.length, choice), content]);

function chunksOf(type, content) {
  const middle = Math.ceil(content.length / 2);
  const [head, tail] = [content.subarray(0, middle), content.subarray(middle)];
  // Only the last chunk of a BIT STRING may have unused bits.
  return type === Tag.bitString
    ? [Buffer.of(0, ...head.subarray(1)), Buffer.of(content[0], ...tail)].map((bits) => primitive(type, bits))
    : [head, tail].map((octets) => primitive(Tag.octetString, octets));
}

/** The same value in BER. `implicit` gives the types behind context tags. */
export function toBer(der, choices, implicit = {}) {
  const write = (node) => {
    const choice = choices.next().value;
    if (node.tag & CONSTRUCTED) return constructed(node.tag, node.children.map(write), choice);
    const type = implicit[node.tag] ?? node.tag;
    const isString = [Tag.bitString, Tag.octetString, Tag.bmpString].includes(type);
    return isString && choice === 'chunked' && node.content.length > 2
      ? constructed(node.tag | CONSTRUCTED, chunksOf(type, node.content), choices.next().value)
      : primitive(node.tag, node.content, choice);
  };
  return write(Asn1.parse(der));
}
