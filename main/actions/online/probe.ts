// Asks a server which certificates it wants, and tries one of them on it.

import { KeyfoldError, hasCode } from '../../engine/errors';
import { encodePem } from '../../engine/pem/encode';
import { type Entry, isTrashed } from '../../library/catalog/entries';
import { httpsAddress } from '../../library/keeping/edit';
import type { Network } from '../../platform/network/connection';
import { type Visit, type VisitOptions, visit } from '../../platform/network/visit';
import { editEntries } from '../entries/edit';
import { requireEntry } from '../entries/find';
import { type BundleReader, chainOf, provingReader, publicReader } from '../entries/material';
import { privateKeyOf } from '../entries/originals';
import { listedEntries } from '../entries/rows';
import { readLimited } from '../input-file';
import { recordFor } from '../history';
import type { Workspace } from '../workspace';
import { type Applicant, faultsOf, notAskedWords, serverFaultWords, verdictOf } from './verdict';
import type { ProbeReport } from './views';

export interface ProbeRequest {
  url: string;
  /** The identity to present. */
  id?: string;
  /** A file with the certificates to verify the server against, in place of the usual authorities. */
  authorityPath?: string;
  sourcePasswords: string[];
  /** The user typed the address, so the rule against private ones does not apply. */
  network: Omit<Network, 'allowPrivate'>;
}

async function readAuthorities({ pool }: Workspace, path: string): Promise<string[]> {
  const certificates = await pool.run('certificatesInReply', readLimited(path));
  if (certificates.length > 0) return certificates.map(({ der }) => encodePem('CERTIFICATE', der));
  throw new KeyfoldError(
    'invalid',
    'The CA file must hold certificates and nothing else: PEM, DER or PKCS#7.',
  );
}

async function applicantOf(workspace: Workspace, entry: Entry, read: BundleReader): Promise<Applicant> {
  const chain = await chainOf(workspace, entry, read);
  if (!chain || entry.kind !== 'identity')
    throw new KeyfoldError('invalid', 'Only an entry with a certificate and its private key can be tried.');
  return { chain, revocation: workspace.library.checks.resultFor(entry.item.fingerprint)?.status };
}

async function candidatesFor(workspace: Workspace, issuers: string[]): Promise<string[]> {
  const now = Date.now();
  const ids: string[] = [];
  for (const entry of listedEntries(workspace.library.catalog)) {
    if (entry.kind !== 'identity' || isTrashed(entry)) continue;
    try {
      const applicant = await applicantOf(workspace, entry, publicReader(workspace));
      if (faultsOf(applicant, issuers, now).length === 0) ids.push(entry.id);
    } catch (error) {
      if (!hasCode(error, 'damaged', 'not-found')) throw error;
    }
  }
  return ids;
}

/** In TLS 1.3 a server may want to ask after the handshake, which Node cannot answer. In TLS 1.2 it renegotiates. */
async function visitAnonymously(
  url: URL,
  options: VisitOptions,
  network: Network,
): Promise<[Visit, VisitOptions]> {
  const first = await visit(url, options, network);
  const { ending, issuers, isTls13, serverFault } = first;
  if (serverFault === undefined) {
    const seen = 'alert' in ending ? ending.alert : 'code' in ending ? ending.code : ending.kind;
    throw new KeyfoldError(
      'network',
      `${url.host} made no secure connection (${seen.toLowerCase()}). Check the address and its port.`,
    );
  }
  const isContent = ending.kind === 'reply' && (ending.status ?? 0) < 400;
  if (issuers !== null || !isTls13 || isContent || ending.kind === 'silent') return [first, options];
  const older: VisitOptions = { ...options, maxVersion: 'TLSv1.2' };
  const second = await visit(url, older, network);
  return second.issuers === null ? [first, options] : [second, older];
}

function askedWords(anonymous: Visit, fitting: number): string {
  if (anonymous.issuers === null) return notAskedWords(anonymous);
  if (anonymous.issuers.length === 0)
    return 'The server asks for a certificate but names no issuers, so only a test can tell which it takes.';
  return fitting > 0
    ? 'The server asks for a certificate. Only a test can tell whether it takes one that fits.'
    : 'The server asks for a certificate, and none in the library fits.';
}

export async function probeServer(workspace: Workspace, request: ProbeRequest): Promise<ProbeReport> {
  const url = new URL(httpsAddress(request.url));
  const network = { ...request.network, allowPrivate: true };
  const entry = request.id === undefined ? undefined : requireEntry(workspace.library.catalog, request.id);
  // Whatever needs the user comes before the first connection.
  const applicant = entry && (await applicantOf(workspace, entry, provingReader(workspace)));
  const key = entry && (await privateKeyOf(workspace, entry, request.sourcePasswords));
  const authorities = request.authorityPath
    ? await readAuthorities(workspace, request.authorityPath)
    : undefined;

  const [anonymous, options] = await visitAnonymously(url, { authorities }, network);
  const { issuers, serverFault } = anonymous;
  const candidates = issuers ? await candidatesFor(workspace, issuers) : [];
  const report = {
    url: url.href,
    asksForCertificate: issuers !== null,
    acceptableIssuers: issuers ?? [],
    candidates,
    entry: entry?.id ?? null,
    isServerVerified: !serverFault,
  };
  const note = options.maxVersion ? ' The server asks only in TLS 1.2, which was therefore used.' : '';
  if (!entry || !applicant || !key) {
    const doubt = serverFault ? ` ${serverFaultWords(serverFault)}` : '';
    return { ...report, result: null, reason: askedWords(anonymous, candidates.length) + note + doubt };
  }

  let attempt = anonymous;
  if (issuers !== null && !serverFault) {
    const { links, missingIssuer } = applicant.chain;
    // A root proves nothing to a server that does not have it already.
    const sent = links.length > 1 && missingIssuer === null ? links.slice(0, -1) : links;
    const chain = sent.map(({ certificate }) => encodePem('CERTIFICATE', certificate.der)).join('');
    // Recorded first: the server may have seen the identity even if the visit then fails.
    recordFor(workspace, 'use', [entry], { host: url.host });
    attempt = await visit(
      url,
      { ...options, identity: { key: encodePem('PRIVATE KEY', key.pkcs8), chain } },
      network,
    );
  }
  const { result, reason } = verdictOf(applicant, attempt, anonymous, Date.now());
  const remembered = entry.labels.address?.value;
  // An address that works is not given up for one that does not.
  if (remembered !== url.href && (result === 'accepted' || !remembered))
    await editEntries(workspace, [entry.id], { address: url.href });
  return { ...report, isServerVerified: !attempt.serverFault, result, reason: reason + note };
}
