import { expect, it } from 'vitest';
import { comparable, whyNotJudged } from './dialect';

/**
 * A case is a command line for both tools, with:
 * - `essence`: how to compare output that never repeats; without it the bytes must be equal
 * - `password`, `isNewKey`, `isSigned`, `keepsSerial`: what the essence needs to know
 * - `isOneWay`: the essence does not depend on which tool reads it
 * - `files`: what to write first, by name: text, or the names of files to join
 * - `oracle`: OpenSSL's line, where it must differ
 * - `stdin` (a file's name) or `input` (text), and `env`
 * - `says`: what Keyfold writes to standard error, where that is not what OpenSSL writes
 * - `fails`: the same, for a line that both must refuse
 */
export const equal = (line, options = {}) => ({ line, ...options });

export const alike = (essence, line, options = {}) => ({ line, essence, password: 'secret', ...options });

export const refused = (line, fails, options = {}) => ({ line, fails, ...options });

/** OpenSSL's progress marks, and what is left in its error queue after a success. */
const NOISE = /^([.+*-]+|[\dA-F]+:error:.*)\n/gm;

function outcome(
  bench,
  tool,
  line,
  { stdin, input = stdin ? bench.read(stdin) : '', env, files: given = {} },
) {
  for (const [name, content] of Object.entries(given))
    bench.write(
      name,
      Array.isArray(content) ? Buffer.concat(content.map((part) => bench.read(part))) : content,
    );
  const { status, stdout, stderr } = bench[tool](line, { input, env });
  const files = bench.takeOutputs();
  return {
    status,
    stderr: comparable(stderr).replace(NOISE, ''),
    files: stdout.length > 0 ? { stdout, ...files } : files,
  };
}

function reduce({ files }, bench, reader, { essence, ...facts }) {
  const reduced = (name, bytes) => {
    if (name === 'out.rnd')
      return `${bytes.length} bytes, ${new Set(bytes).size > 200 ? 'random' : 'not random'}`;
    const kept = essence ? essence({ bench, reader, ...facts }, bytes) : bytes.toString('latin1');
    return typeof kept === 'string' ? comparable(kept) : kept;
  };
  return Object.fromEntries(Object.entries(files).map(([name, bytes]) => [name, reduced(name, bytes)]));
}

function compare(bench, test) {
  const theirs = outcome(bench, 'openssl', test.oracle ?? test.line, test);
  const ours = outcome(bench, 'keyfold', test.line, test);
  if (test.fails) {
    expect([theirs.status, ours.status]).toEqual([1, 1]);
    expect(ours.stderr).toMatch(test.fails);
    expect(ours.files).toEqual({});
    return;
  }
  const status = test.status ?? 0;
  expect([theirs.status, ours.status], theirs.stderr + ours.stderr).toEqual([status, status]);
  if (test.says) expect(ours.stderr).toMatch(test.says);
  else expect(ours.stderr).toBe(theirs.stderr);

  const expected = reduce(theirs, bench, 'openssl', test);
  expect(reduce(ours, bench, 'openssl', test)).toEqual(expected);
  if (test.essence && !test.isNewKey && !test.isOneWay)
    expect(reduce(theirs, bench, 'keyfold', test)).toEqual(expected);
}

export function runCases(bench, cases) {
  for (const test of cases)
    it(test.line + (test.stdin ? ` < ${test.stdin}` : ''), ({ skip }) => {
      const reason = whyNotJudged(test.line);
      if (reason) skip(reason);
      compare(bench, test);
    });
}
