import fc from 'fast-check';
import { value } from '../../main/engine/asn1/der';
import { Asn1 } from '../../main/engine/asn1/reader';
import { CONSTRUCTED, Tag } from '../../main/engine/asn1/tags';

type Edit = (bytes: Buffer, at: number, noise: Uint8Array) => Uint8Array;

const splice = (bytes, at, removed, added) =>
  Buffer.concat([bytes.subarray(0, at), added, bytes.subarray(at + removed)]);

const BYTE_EDITS: Edit[] = [
  (bytes, at, noise) => splice(bytes, at, 1, Buffer.of(bytes[at] ^ (1 << (noise[0] % 8)))),
  (bytes, at, noise) => splice(bytes, at, noise.length, noise),
  (bytes, at, noise) => splice(bytes, at, 1, Buffer.of([0, 1, 0x7f, 0x80, 0x84, 0xff][noise[0] % 6])),
  (bytes, at, noise) => splice(bytes, at, 0, noise),
  (bytes, at, noise) => splice(bytes, at, noise[0], Buffer.of()),
  (bytes, at, noise) => splice(bytes, at, 0, bytes.subarray(at, at + noise[0])),
  (bytes, at) => bytes.subarray(0, at),
];

const TAGS = [...Object.values(Tag), 0x24, 0x80, 0x81, 0xa0, 0xa1, 0xa3];

/** These keep the enclosing lengths right, and so reach code that a broken structure never gets to. */
const VALUE_EDITS: ((node: Asn1, noise: Uint8Array, other: Asn1) => Uint8Array)[] = [
  () => Buffer.of(),
  (node) => Buffer.concat([node.raw, node.raw]),
  (node) => value(node.tag, Buffer.of()),
  (node, noise) => value(node.tag, Buffer.of(noise[0] % 4)),
  (node, noise) => value(node.tag, noise.subarray(0, 2)),
  (node, noise) => value(node.tag, Buffer.alloc(noise[0] * 4 + 8, noise)),
  (node, noise) => value(TAGS[noise[0] % TAGS.length], node.content),
  (node, noise) =>
    value(
      node.tag,
      node.content.map((byte, index) => (index === noise[0] % node.content.length ? byte ^ 1 : byte)),
    ),
  (node) =>
    Buffer.concat([
      Buffer.of(node.tag | CONSTRUCTED, 0x80),
      node.tag & CONSTRUCTED ? node.content : node.raw,
      Buffer.of(0, 0),
    ]),
  (_, __, other) => other.raw,
];

interface Tree {
  node: Asn1;
  /** A BIT STRING's first byte. */
  prefix: Uint8Array;
  children: Tree[];
}

/** Also looks inside strings that hold ASN.1. */
function toTree(node: Asn1): Tree {
  const prefix = node.content.subarray(0, node.tag === Tag.bitString ? 1 : 0);
  try {
    if (node.tag & CONSTRUCTED) return { node, prefix, children: node.children.map(toTree) };
    const inner = Asn1.parse(node.content.subarray(prefix.length));
    if (inner.raw.length + prefix.length === node.content.length)
      return { node, prefix, children: [toTree(inner)] };
  } catch {
    // A leaf.
  }
  return { node, prefix, children: [] };
}

const flatten = (tree: Tree): Asn1[] => [tree.node, ...tree.children.flatMap(flatten)];

function editValue(bytes: Buffer, { edit, position, noise }): Uint8Array {
  const root = toTree(Asn1.parse(bytes));
  const nodes = flatten(root);
  const target = nodes[position % nodes.length];
  const encode = ({ node, prefix, children }: Tree): Uint8Array => {
    if (node === target)
      return VALUE_EDITS[edit % VALUE_EDITS.length](node, noise, nodes[noise[0] % nodes.length]);
    return children.length === 0
      ? node.raw
      : value(node.tag, Buffer.concat([prefix, ...children.map(encode)]));
  };
  return encode(root);
}

function applyStep(bytes: Buffer, step): Buffer {
  const editBytes = () =>
    BYTE_EDITS[step.edit % BYTE_EDITS.length](bytes, step.position % (bytes.length || 1), step.noise);
  try {
    return Buffer.from(step.isStructural && bytes[0] === Tag.sequence ? editValue(bytes, step) : editBytes());
  } catch {
    // An earlier step broke the structure.
    return Buffer.from(editBytes());
  }
}

const STEP = fc.record({
  isStructural: fc.constantFrom(true, true, true, false),
  edit: fc.noBias(fc.nat(69)),
  position: fc.noBias(fc.nat()),
  noise: fc.uint8Array({ minLength: 1, maxLength: 8 }),
});

/** One of the seeds after one to three edits. */
export function mutationsOf(seeds: Buffer[]): fc.Arbitrary<Buffer> {
  return fc
    .tuple(fc.noBias(fc.nat(seeds.length - 1)), fc.array(STEP, { minLength: 1, maxLength: 3 }))
    .map(([index, steps]) => steps.reduce(applyStep, seeds[index]));
}
