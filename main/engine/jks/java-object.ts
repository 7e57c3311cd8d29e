// Finds the end of a JCEKS secret entry, which is a serialized SealedObject with no length before it.
// The grammar is in chapter 6 of the Java Object Serialization Specification. Nothing is instantiated.
import { malformed } from '../asn1/reader';
import type { DataInput } from './data-input';

const STREAM_HEADER = 0xaced0005;
const Code = { null: 0x70, reference: 0x71, class: 0x72, object: 0x73, string: 0x74, array: 0x75, end: 0x78 };
const MAX_CLASSES = 8;

function expect(condition: boolean): void {
  if (!condition) throw malformed('a secret key entry makes no sense');
}

/** Returns the number of fields, the superclasses' included. A SealedObject has only strings and byte arrays. */
function skipClass(input: DataInput, depth: number): number {
  const code = input.unsigned(1);
  if (code === Code.reference) input.bytes(4);
  if (code === Code.reference || code === Code.null) return 0;
  expect(code === Code.class && depth < MAX_CLASSES);
  input.text();
  input.bytes(9); // serialVersionUID and flags
  const fields = input.unsigned(2);
  for (let field = 0; field < fields; field++) {
    expect('[L'.includes(input.bytes(1).toString('latin1')));
    input.text();
    skipValue(input, depth + 1);
  }
  expect(input.unsigned(1) === Code.end);
  return fields + skipClass(input, depth + 1);
}

function skipValue(input: DataInput, depth: number): void {
  const code = input.unsigned(1);
  if (code === Code.string) input.text();
  else if (code === Code.reference) input.bytes(4);
  else if (code === Code.array) {
    skipClass(input, depth);
    input.block();
  } else expect(code === Code.null);
}

export function skipSealedObject(input: DataInput): void {
  expect(input.unsigned(4) === STREAM_HEADER && input.unsigned(1) === Code.object);
  for (let fields = skipClass(input, 0); fields > 0; fields--) skipValue(input, 0);
}
