// Where `verify` and `pkcs12 -chain` find their trusted certificates.
import { existsSync, readdirSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import type { Certificate } from '../../../engine/model';
import { openKeystore } from '../../../engine/open';
import { ioError } from '../../../files/io-error';
import type { Flags } from '../flags/flags';
import type { TRUST_FLAGS } from '../flags/shared';
import { readCertificates } from '../io/input';

const HASHED_NAME = /^[\da-f]{8}\.\d+$/;

function hashedFiles(folder: string): string[] {
  try {
    return readdirSync(folder)
      .filter((name) => HASHED_NAME.test(name))
      .map((name) => join(folder, name))
      .filter((path) => existsSync(path));
  } catch (error) {
    throw ioError('read', folder, error);
  }
}

/** Mozilla's list, as the runtime carries it. It stands in for OpenSSL's default file and folder. */
async function builtInRoots(): Promise<Certificate[]> {
  const { rootCertificates } = await import('node:tls');
  return (await openKeystore(Buffer.from(rootCertificates.join('\n')), { passwords: [] })).certificates;
}

export async function trustedCertificates(flags: Flags<keyof typeof TRUST_FLAGS>): Promise<Certificate[]> {
  const { SSL_CERT_FILE, SSL_CERT_DIR } = process.env;
  const usesDefaultFile = !flags.has('CAfile', 'no-CAfile');
  const usesDefaultFolder = !flags.has('CApath', 'no-CApath');
  const present = (paths: (string | undefined)[] = []): string[] =>
    paths.flatMap((path) => (path && existsSync(path) ? [path] : []));
  const [file, folder] = [flags.value('CAfile'), flags.value('CApath')];
  const files = usesDefaultFile ? present([SSL_CERT_FILE]) : file === undefined ? [] : [file];
  const folders = usesDefaultFolder
    ? present(SSL_CERT_DIR?.split(delimiter))
    : (folder?.split(delimiter) ?? []);

  const usesBuiltIn = (usesDefaultFile && !SSL_CERT_FILE) || (usesDefaultFolder && !SSL_CERT_DIR);
  const lists = [usesBuiltIn && !flags.has('no-CAstore') ? await builtInRoots() : []];
  for (const path of [...files, ...folders.flatMap(hashedFiles)])
    lists.push(await readCertificates({ path }));
  return lists.flat();
}
