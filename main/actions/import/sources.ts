// Turns the files, folders and archives that the user gave into a flat list of files to open.

import { closeSync, openSync, readSync } from 'node:fs';
import { readdir, realpath, stat } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { type Failure, toFailure } from '../../engine/errors';
import { ioError } from '../../files/io-error';
import { type InputFile, readLimited } from '../input-file';

const MAX_ARCHIVE_BYTES = 256 * 2 ** 20;
const MAX_ARCHIVE_DEPTH = 2;
/** What file managers leave behind. macOS's `._` twins carry the real file's extension. */
const LITTER = /(^|\/)(\._[^/]*|\.DS_Store|Thumbs\.db|desktop\.ini)$/i;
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
}

/** Formats go by content. The extension only decides whether a file that is no keystore deserves a mention. */
export function isUnrelated({ name, incidental }: Source, { code }: Failure): boolean {
  if (!incidental || !['unrecognized', 'too-large'].includes(code)) return false;
  return (
    LITTER.test(name) || !(KEYSTORE_EXTENSION.test(name) || (code === 'too-large' && /\.zip$/i.test(name)))
  );
}

function startsAsZip(input: InputFile): boolean {
  if ('bytes' in input) return Buffer.from(input.bytes.subarray(0, 2)).toString() === 'PK';
  const start = Buffer.alloc(2);
  const descriptor = openSync(input.path, 'r');
  try {
    readSync(descriptor, start);
  } finally {
    closeSync(descriptor);
  }
  return start.toString() === 'PK';
}

class Collector {
  readonly sources: Source[] = [];
  private readonly visited = new Set<string>();

  async addPath(path: string, name: string, incidental: boolean): Promise<void> {
    const source = { name, location: path, input: { path }, incidental };
    try {
      const stats = await stat(path);
      if (stats.isDirectory()) await this.addFolder(path, name);
      else if (stats.isFile()) await this.addFile(source, 0);
      // A pipe can be read only once, so it is read now. One that was merely found in a folder is left alone.
      else if (!incidental) this.sources.push({ ...source, input: { bytes: readLimited(path) } });
    } catch (error) {
      this.sources.push({ ...source, input: { error: toFailure(ioError('read', path, error)) } });
    }
  }

  private async addFolder(path: string, name: string): Promise<void> {
    const real = await realpath(path);
    if (this.visited.has(real)) return;
    this.visited.add(real);
    const children = await readdir(path, { withFileTypes: true });
    for (const child of children.sort((a, b) => (a.name < b.name ? -1 : 1))) {
      const [location, childName] = [join(path, child.name), `${name}/${child.name}`];
      if (!child.isFile() || /\.zip$/i.test(child.name)) await this.addPath(location, childName, true);
      else this.sources.push({ name: childName, location, input: { path: location }, incidental: true });
    }
  }

  /** Office documents are ZIPs too, so an archive that was only come across is opened only if it is named as one. */
  private async addFile(source: Source & { input: InputFile }, depth: number): Promise<void> {
    const mayBeArchive = depth < MAX_ARCHIVE_DEPTH && (!source.incidental || /\.zip$/i.test(source.name));
    if (!mayBeArchive || !startsAsZip(source.input)) return void this.sources.push(source);
    try {
      const { readArchive } = await import('./archive');
      const bytes =
        'bytes' in source.input ? source.input.bytes : readLimited(source.input.path, MAX_ARCHIVE_BYTES);
      for (const { name, input } of await readArchive(bytes, MAX_ARCHIVE_BYTES)) {
        const member = {
          name: `${source.name}/${name}`,
          location: `${source.location}/${name}`,
          incidental: true,
        };
        if ('error' in input) this.sources.push({ ...member, input });
        else await this.addFile({ ...member, input }, depth + 1);
      }
    } catch (error) {
      this.sources.push({ ...source, input: { error: toFailure(error) } });
    }
  }
}

export async function collectSources(paths: string[]): Promise<Source[]> {
  const collector = new Collector();
  for (const path of paths) await collector.addPath(path, basename(path) || path, false);
  return collector.sources;
}
