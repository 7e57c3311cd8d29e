// As much of WebAssembly's binary format as the hash loops need: one function, one page of memory.

/** Bytes of code, nested freely. */
export type Code = number | readonly Code[];

export const ValueType = { i32: 0x7f, i64: 0x7e, v128: 0x7b } as const;

/** Signed LEB128. For a value that is not negative this is also a valid unsigned one. */
export function leb(value: number): Code {
  return value >= -64 && value < 64 ? value & 0x7f : [(value & 0x7f) | 0x80, leb(value >> 7)];
}

export const get = (local: number): Code => [0x20, local];
export const set = (local: number, value: Code): Code => [value, 0x21, local];
export const i32 = (value: number): Code => [0x41, leb(value)];

/** `do { body } while ((counter += step) !== end)`. */
export function loop(counter: number, step: number, end: number, body: Code): Code {
  const [start, add, differs, branchBack, close] = [[0x03, 0x40], 0x6a, 0x47, [0x0d, 0], 0x0b];
  return [
    start,
    body,
    set(counter, [get(counter), i32(step), add]),
    get(counter),
    i32(end),
    differs,
    branchBack,
    close,
  ];
}

function flatten(code: readonly Code[], bytes: number[] = []): number[] {
  for (let i = 0; i < code.length; i++) {
    const part = code[i]!;
    if (typeof part === 'number') bytes.push(part);
    else flatten(part, bytes);
  }
  return bytes;
}

function sized(code: readonly Code[]): Code {
  const bytes = flatten(code);
  return [leb(bytes.length), bytes];
}

/** Local 0 is the function's i32 argument. `data` is what the memory starts with. */
export function encodeModule(
  locals: [count: number, type: number][],
  body: Code,
  data: [offset: number, bytes: Uint8Array][],
): Uint8Array<ArrayBuffer> {
  const segments = data.map(([offset, bytes]) => [0, i32(offset), 0x0b, sized([...bytes])]);
  const name = (text: string): Code => sized([...Buffer.from(text)]);
  const sections = {
    type: [1, sized([1, 0x60, 1, ValueType.i32, 0])],
    function: [3, sized([1, 0])],
    memory: [5, sized([1, 1, 1, 1])],
    export: [7, sized([2, name('run'), 0, 0, name('memory'), 2, 0])],
    code: [10, sized([1, sized([locals.length, locals, body, 0x0b])])],
    data: [11, sized([segments.length, segments])],
  };
  return Uint8Array.from(flatten([...Buffer.from('\0asm'), 1, 0, 0, 0, Object.values(sections)]));
}

interface Instance {
  memory: Uint8Array;
  run: (argument: number) => void;
}

/** Null where the runtime or the processor cannot run the code. */
export function instantiate(bytes: Uint8Array<ArrayBuffer>): Instance | null {
  try {
    const { run, memory } = new WebAssembly.Instance(new WebAssembly.Module(bytes)).exports;
    return { run: run as Instance['run'], memory: new Uint8Array((memory as WebAssembly.Memory).buffer) };
  } catch {
    return null;
  }
}
