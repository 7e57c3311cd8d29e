import { existsSync, readdirSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { KeyfoldError } from '../../../engine/errors';
import type { Certificate } from '../../../engine/model';
import { openKeystore } from '../../../engine/open';
import { buildChain } from '../../../engine/x509/chain';
import { issuerFaults } from '../../../engine/x509/issuer-faults';
import { looksSelfSigned } from '../../../engine/x509/self-issued';
import { ioError } from '../../../files/io-error';
import { warn } from '../../output';
import { readCertificates } from '../io/input';
import type { Pkcs12Flags } from './flags';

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

async function trustedCertificates(flags: Pkcs12Flags): Promise<Certificate[]> {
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

function chainError(fault: string): KeyfoldError {
  return new KeyfoldError('not-found', `Error getting chain: ${fault}`);
}

/** The leaf's issuers, nearest first. As in OpenSSL, they must be in date, be entitled to issue, and end in a trusted root. */
export async function trustedChain(
  leaf: Certificate,
  untrusted: Certificate[],
  flags: Pkcs12Flags,
): Promise<Certificate[]> {
  const trusted = await trustedCertificates(flags);
  const now = new Date().toISOString();
  const isInDate = ({ notBefore, notAfter }: Certificate): boolean => notBefore <= now && now <= notAfter;
  const isTrusted = ({ sha256 }: Certificate): boolean => trusted.some((root) => root.sha256 === sha256);
  // An untrusted root would end the search before a trusted twin or a cross-signed path is found.
  const intermediates = untrusted.filter((certificate) => !looksSelfSigned(certificate));
  const { links, missingIssuer } = await buildChain(leaf, [...trusted, ...intermediates]);
  const chain = links.map(({ certificate }) => certificate);

  if (missingIssuer !== null || !chain.some(isTrusted)) {
    throw chainError(
      `unable to get issuer certificate “${missingIssuer ?? leaf.issuer.text}”. Give the root with -CAfile or -CApath, and intermediates there or with -untrusted.`,
    );
  }
  const outOfDate = chain.find((certificate) => !isInDate(certificate));
  if (outOfDate) {
    throw chainError(
      `“${outOfDate.subject.text}” ${outOfDate.notAfter < now ? 'has expired' : 'is not yet valid'}. To export it anyway, use -certfile in place of -chain.`,
    );
  }
  const [unfit] = issuerFaults({ links, missingIssuer });
  if (unfit) {
    throw chainError(
      `“${unfit.issuer.subject.text}” ${unfit.fault}. To export it anyway, use -certfile in place of -chain.`,
    );
  }
  const unchecked = links.slice(0, -1).find(({ signature }) => signature === 'unchecked');
  if (unchecked) warn(`The signature on “${unchecked.certificate.subject.text}” could not be verified.`);
  return chain.slice(1);
}
