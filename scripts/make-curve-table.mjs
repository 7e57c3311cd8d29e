// Writes main/engine/keys/named-curves.json from the curves that the installed OpenSSL names.
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';

/** @param {string[]} args @param {Buffer} [input] */
const openssl = (args, input) => execFileSync('openssl', args, { input });

/** @param {string} text @param {string} field */
function hexField(text, field) {
  const [, small, large = ''] = new RegExp(`^${field}: *(?:(\\d+).*|((?:\\n {4}.+)+))`, 'm').exec(text) ?? [];
  return (small ? BigInt(small).toString(16) : large.replace(/[\s:]/g, '')).replace(/^0+(?=.)/, '');
}

/** @param {Buffer} der */
function dottedOid(der) {
  const arcs = [0];
  for (const byte of der.subarray(2)) {
    arcs.push((arcs.pop() ?? 0) * 128 + (byte & 0x7f));
    if (byte < 0x80) arcs.push(0);
  }
  const [first = 0, ...rest] = arcs.slice(0, -1);
  return [Math.floor(first / 40), first % 40, ...rest].join('.');
}

const names = [...String(openssl(['ecparam', '-list_curves'])).matchAll(/^ {2}([\w-]+) *:/gm)]
  .map(([, name = '']) => name)
  .filter((name) => !name.startsWith('Oakley')); // These have no OID.

const curves = names.map((name) => {
  const text = String(openssl(['ecparam', '-name', name, '-param_enc', 'explicit', '-text', '-noout']));
  const binary = text.includes('characteristic-two-field');
  const generator = hexField(text, 'Generator \\(uncompressed\\)').slice(1);
  const curve = {
    name,
    binary,
    modulus: hexField(text, binary ? 'Polynomial' : 'Prime'),
    a: hexField(text, 'A'),
    b: hexField(text, 'B'),
    gx: generator.slice(0, generator.length / 2),
    gy: generator.slice(generator.length / 2),
    order: hexField(text, 'Order'),
  };
  return [dottedOid(openssl(['ecparam', '-name', name, '-outform', 'DER'])), curve];
});

writeFileSync(
  new URL('../main/engine/keys/named-curves.json', import.meta.url),
  `${JSON.stringify(Object.fromEntries(curves), null, 2)}\n`,
);
