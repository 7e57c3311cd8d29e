// Turns the files, folders and archives that the user gave into a flat list of files to open.

import { realpathSync } from 'node:fs';
import { readdir, stat } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { type Failure, hasCode, toFailure } from '../../engine/errors';
import { LIMITS } from '../../engine/limits';
import { ioError } from '../../files/io-error';
import { type InputFile, readLimited, startsAsZip } from '../input-file';
import type { Pool } from '../workers/pool';
import type { Allowance, Closed } from '../workers/unpack-zip';

/** What file managers leave behind. macOS's `._` twins carry the real file's extension. */
export const LITTER = /(^|\/)(\._[^/]*|\.DS_Store|Thumbs\.db|desktop\.ini)$/i;
const KEYSTORE_EXTENSION =
  /\.(pfx|p12|pkcs12|pem|p8|pk8|pkcs8|cer|crt|cert|der|p7b|p7c|csr|jks|jceks|bks|keystore|truststore)$/i;

export interface Source {
  /** Relative to what the user gave, with `/` between its parts. */
  name: string;
  /** For the command line: the path as given, and behind it the name inside an archive. */
  location: string;
  input: InputFile | { error: Failure };
  /** Found in a folder or an archive, where files of other kinds are normal. */
  incidental: boolean;
  /** Set for a ZIP that waits for its password. */
  zip?: { closed: Closed; allowance: Allowance };
}

/** Formats go by content. The extension only decides whether a file that is no keystore deserves a mention. */
export function isUnrelated({ name, incidental }: Source, { code, holdsKey }: Failure): boolean {
  if (!incidental || holdsKey || !['unrecognized', 'too-large'].includes(code)) return false;
  return (
    LITTER.test(name) || !(KEYSTORE_EXTENSION.test(name) || (code === 'too-large' && /\.zip$/i.test(name)))
  );
}

/** A ZIP's files, and the ZIP again if some wait for a password. `passwords` are those that opened something. */
export async function unpack(
  pool: Pool,
  source: Source,
  tried: string[],
): Promise<{ sources: Source[]; passwords: string[] }> {
  const { input, zip, name, location } = source;
  if ('error' in input) return { sources: [source], passwords: [] };
  const allowance = zip?.allowance ?? { bytes: LIMITS.zipBytes, files: LIMITS.itemsPerFile };
  try {
    const unpacked = await pool.run('unpackZip', input, tried, allowance, zip?.closed);
    Object.assign(allowance, unpacked.allowance);
    const sources = unpacked.members.map(({ path, input, closed }) => ({
      name: [name, ...path].join('/'),
      location: [location, ...path].join('/'),
      input,
      incidental: source.incidental || path.length > 0,
      zip: closed && { closed, allowance },
    }));
    return { sources, passwords: unpacked.passwords };
  } catch (error) {
    if (hasCode(error, 'locked', 'cancelled')) throw error;
    return { sources: [{ ...source, zip: undefined, input: { error: toFailure(error) } }], passwords: [] };
  }
}

/** Office documents are ZIPs too, so an archive that was only come across is opened only if it is named as one. */
export async function unpackIfZip(pool: Pool, source: Source): Promise<Source[]> {
  const { input, incidental, name } = source;
  const isZip = !('error' in input) && (!incidental || /\.zip$/i.test(name)) && startsAsZip(input);
  return isZip ? (await unpack(pool, source, [])).sources : [source];
}

class Collector {
  readonly sources: Source[] = [];
  private readonly visited = new Set<string>();

  constructor(private readonly pool: Pool) {}

  async addPath(path: string, name: string, incidental: boolean): Promise<void> {
    const source = { name, location: path, input: { path }, incidental };
    try {
      const stats = await stat(path);
      if (stats.isDirectory()) await this.addFolder(path, name);
      else if (stats.isFile()) await this.addFile(source);
      // A pipe can be read only once, so it is read now. One that was merely found in a folder is left alone.
      else if (!incidental) await this.addFile({ ...source, input: { bytes: readLimited(path) } });
    } catch (error) {
      if (hasCode(error, 'locked', 'cancelled')) throw error;
      this.sources.push({ ...source, input: { error: toFailure(ioError('read', path, error)) } });
    }
  }

  private async addFolder(path: string, name: string): Promise<void> {
    // The native realpath, which the promises use, fails on some Windows drives.
    const real = realpathSync(path);
    if (this.visited.has(real)) return;
    this.visited.add(real);
    const children = await readdir(path, { withFileTypes: true });
    for (const child of children.sort((a, b) => (a.name < b.name ? -1 : 1))) {
      const [location, childName] = [join(path, child.name), `${name}/${child.name}`];
      if (!child.isFile() || /\.zip$/i.test(child.name)) await this.addPath(location, childName, true);
      else this.sources.push({ name: childName, location, input: { path: location }, incidental: true });
    }
  }

  private async addFile(source: Source): Promise<void> {
    for (const each of await unpackIfZip(this.pool, source)) this.sources.push(each);
  }
}

export async function collectSources(pool: Pool, paths: string[]): Promise<Source[]> {
  const collector = new Collector(pool);
  for (const path of paths) await collector.addPath(path, basename(path) || path, false);
  return collector.sources;
}
