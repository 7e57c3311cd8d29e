// Writes the table of the names that OpenSSL prints for object identifiers. Run it with OpenSSL 3.0 on the PATH.
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';

const TABLE = new URL('../main/cli/openssl/text/objects.json', import.meta.url);
/** `CN = commonName, 2.5.4.3`, without the long name where it is the short one. */
const ROW = /^([^#].*?) = (?:(.*), )?(\d+(?:\.\d+)+)$/;

const listing = execFileSync('openssl', ['list', '-objects'], { encoding: 'utf8' });
/** @type {Map<string, string[]>} */
const names = new Map();
for (const line of listing.split(/\r?\n/)) {
  const [, short = '', long, oid] = ROW.exec(line) ?? [];
  if (oid && !names.has(oid)) names.set(oid, long ? [short, long] : [short]);
}
const rows = [...names]
  .sort(([a], [b]) => a.localeCompare(b, 'en', { numeric: true }))
  .map(([oid, both]) => `  "${oid}": [${both.map((name) => JSON.stringify(name)).join(', ')}]`);
writeFileSync(TABLE, `{\n${rows.join(',\n')}\n}\n`);
