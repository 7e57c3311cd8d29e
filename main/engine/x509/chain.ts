import type { Certificate, Chain, ChainLink } from '../model';
import { readAuthorityKeyId, readSubjectKeyId } from './extensions';
import { comparableName } from './name';
import { isSelfIssued, looksSelfSigned } from './self-issued';
import { type Verdict, checkSignature } from './signature';

/** Bounds the search for one chain, however many certificates share a name or sign each other. */
const MAX_ISSUERS_TRIED = 256;

interface Search {
  triesLeft: number;
  /** The subject and key of each certificate on the path: meeting one again is a loop (RFC 4158 5.2). */
  onPath: Set<string>;
}

/** Authorities first, roots before their cross-signed twins, then the latest to expire; never by position in the file. */
function byPreference(group: Certificate[]): Certificate[] {
  const ranked = group.map((certificate) => {
    const { isAuthority, notAfter, sha256 } = certificate;
    return {
      certificate,
      rank: `${Number(isAuthority)}${Number(looksSelfSigned(certificate))}${notAfter}${sha256}`,
    };
  });
  return ranked.sort((a, b) => (a.rank < b.rank ? 1 : -1)).map(({ certificate }) => certificate);
}

function isProven({ links, missingIssuer }: Chain): boolean {
  return missingIssuer === null && links.every((link) => link.signature === 'verified');
}

/** A checked signature beats a guess by name, a complete chain an incomplete one, and then the longer wins. */
function merit({ links, missingIssuer }: Chain): number {
  const isChecked = links[0]?.signature === 'verified';
  return (Number(isChecked) * 2 + Number(missingIssuer === null)) * MAX_ISSUERS_TRIED + links.length;
}

/** Indexes the candidates once, for finding many chains among them. Names narrow the search; signatures decide. */
export class ChainFinder {
  private readonly groups = new Map<string, Certificate[]>();
  private readonly verdicts = new Map<string, Promise<Verdict>>();

  constructor(candidates: Certificate[]) {
    for (const candidate of candidates) {
      const name = comparableName(candidate.subject);
      const keyId = readSubjectKeyId(candidate.extensions);
      for (const key of keyId ? [name, `${keyId}/${name}`] : [name]) {
        const group = this.groups.get(key);
        if (group) group.push(candidate);
        else this.groups.set(key, [candidate]);
      }
    }
    for (const [key, group] of this.groups) if (group.length > 1) this.groups.set(key, byPreference(group));
  }

  chainOf(leaf: Certificate): Promise<Chain> {
    return this.extend(leaf, { triesLeft: MAX_ISSUERS_TRIED, onPath: new Set() });
  }

  private async extend(certificate: Certificate, search: Search): Promise<Chain> {
    const link = (signature: ChainLink['signature']): ChainLink => ({ certificate, signature });
    const own = isSelfIssued(certificate) ? await this.check(certificate, certificate) : 'failed';
    if (own === 'verified' || (own === 'unchecked' && looksSelfSigned(certificate)))
      return { links: [link(own)], missingIssuer: null };

    let best: Chain = { links: [link('unchecked')], missingIssuer: certificate.issuer.text };
    search.onPath.add(identityOf(certificate));
    for (const issuer of this.possibleIssuers(certificate)) {
      if (search.triesLeft-- <= 0) break;
      if (search.onPath.has(identityOf(issuer))) continue;
      const verdict = await this.check(certificate, issuer);
      if (verdict === 'failed') continue;
      const rest = await this.extend(issuer, search);
      const chain = { links: [link(verdict), ...rest.links], missingIssuer: rest.missingIssuer };
      if (isProven(chain) || merit(chain) > merit(best)) best = chain;
      if (isProven(best)) break;
    }
    search.onPath.delete(identityOf(certificate));
    return best;
  }

  /** Those that the authority key identifier points at come first. */
  private possibleIssuers(certificate: Certificate): Set<Certificate> {
    const name = comparableName(certificate.issuer);
    const keys = [`${readAuthorityKeyId(certificate.extensions)}/${name}`, name];
    return new Set(keys.flatMap((key) => this.groups.get(key)?.slice(0, MAX_ISSUERS_TRIED) ?? []));
  }

  private check(certificate: Certificate, issuer: Certificate): Promise<Verdict> {
    const key = certificate.sha256 + issuer.publicKey.spkiSha256;
    const verdict = this.verdicts.get(key) ?? checkSignature(certificate.der, issuer.publicKey);
    this.verdicts.set(key, verdict);
    return verdict;
  }
}

function identityOf({ publicKey, subject }: Certificate): string {
  return publicKey.keyId + subject.text;
}

export function buildChains(leaves: Certificate[], candidates: Certificate[]): Promise<Chain[]> {
  const finder = new ChainFinder(candidates);
  return Promise.all(leaves.map((leaf) => finder.chainOf(leaf)));
}

export function buildChain(leaf: Certificate, candidates: Certificate[]): Promise<Chain> {
  return new ChainFinder(candidates).chainOf(leaf);
}

/** Adds issuers above the chain's top, from the first group that has one each time. The links that it has stay. */
export async function completeChain(chain: Chain, groups: Certificate[][]): Promise<Chain> {
  const top = chain.links.at(-1);
  if (!top || chain.missingIssuer === null) return chain;
  const onPath = new Set(chain.links.map(({ certificate }) => identityOf(certificate)));
  for (const group of groups) {
    const fresh = group.filter((candidate) => !onPath.has(identityOf(candidate)));
    const { links, missingIssuer } = await buildChain(top.certificate, fresh);
    if (links.length > 1)
      return completeChain({ links: [...chain.links.slice(0, -1), ...links], missingIssuer }, groups);
  }
  return chain;
}
