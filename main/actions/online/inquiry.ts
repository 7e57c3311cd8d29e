// Decides the status of each certificate in some chains: which source to ask, and what an issuer's fate means below it.

import { basename } from 'node:path';
import { KeyfoldError, fromFailure, hasCode } from '../../engine/errors';
import type { Certificate, Chain } from '../../engine/model';
import { type Answer, type Finding, supersedes, unknown } from '../../engine/revocation/answer';
import { type Question, answerFromLists } from '../../engine/revocation/list-answer';
import { MAX_LIST_BYTES, type RevocationList, type Wanted } from '../../engine/revocation/read-list';
import { sourcesOf } from '../../engine/revocation/sources';
import { comparableName } from '../../engine/x509/name';
import { shortName } from '../../library/catalog/naming';
import { collectSources } from '../import/sources';
import { readLimited } from '../input-file';
import type { Pool } from '../workers/pool';
import { type Asking, cached } from './asking';

/** A responder has the latest news, but learns of each certificate. Past this many, one download serves better. */
const MOST_ASKED_SINGLY = 50;
const DOUBTS_TOLD = 3;

export interface ChainToCheck extends Chain {
  /** Why the missing issuer could not be fetched. */
  fetchFault?: string;
}

function wantedIn(chains: Chain[]): Wanted[] {
  const byIssuer = new Map<string, Wanted>();
  for (const { links } of chains) {
    for (const [depth, { certificate: issuer }] of links.slice(1).entries()) {
      const [name, key] = [comparableName(issuer.subject), issuer.publicKey];
      const wanted = cached(byIssuer, key.keyId + name, () => ({ name, key, serials: new Set<string>() }));
      wanted.serials.add(links[depth]?.certificate.serial ?? '');
    }
  }
  return [...byIssuer.values()];
}

function isCertain({ status }: Answer): boolean {
  return status !== 'unknown';
}

function withIssuer(own: Finding, above: Finding, issuer: Certificate): Finding {
  const name = shortName(issuer.subject);
  const isWorse = above.status === 'revoked' || (above.status === 'on-hold' && own.status !== 'on-hold');
  if (own.status !== 'revoked' && isWorse) {
    const lead =
      above.status === 'revoked' ? `Its issuer “${name}” is revoked.` : `Its issuer “${name}” is on hold.`;
    return above.isOfIssuer ? above : { ...above, reason: `${lead} ${above.reason}`, isOfIssuer: true };
  }
  if (own.status !== 'good' || above.status !== 'unknown') return own;
  const doubt = `It is not revoked itself, but its issuer “${name}” could not be checked.`;
  const reason = above.isOfIssuer ? above.reason : `${doubt} ${above.reason}`;
  return { ...above, reason, isOfIssuer: true };
}

export class Inquiry {
  /** By SHA-256, for the issuers too. */
  readonly findings = new Map<string, Finding>();
  private readonly pending = new Map<string, Promise<Finding>>();
  private readonly wanted: Wanted[];
  private readonly given: RevocationList[] = [];
  private readonly timesNamed = new Map<string, number>();

  /** `asking` is null for a check that stays offline. `earlier` gives what is known from before. */
  constructor(
    private readonly pool: Pool,
    private readonly asking: Asking | null,
    chains: Chain[],
    private readonly earlier: (sha256: string) => Finding | undefined,
  ) {
    this.wanted = wantedIn(chains);
    for (const leaf of asking ? chains.flatMap(({ links }) => links.slice(0, 1)) : []) {
      for (const url of sourcesOf(leaf.certificate).lists)
        this.timesNamed.set(url, (this.timesNamed.get(url) ?? 0) + 1);
    }
  }

  /** Reads lists from files and folders. Returns a warning for each `.crl` in a folder that is none. */
  async useFiles(paths: string[]): Promise<string[]> {
    const warnings: string[] = [];
    for (const { name, location, input, incidental } of await collectSources(this.pool, paths)) {
      try {
        if ('error' in input) throw fromFailure(input.error);
        const bytes = 'bytes' in input ? input.bytes : readLimited(input.path, MAX_LIST_BYTES);
        for (const list of await this.pool.run('readLists', bytes, basename(name), this.wanted))
          this.given.push(list);
      } catch (error) {
        if (!hasCode(error, 'damaged', 'unrecognized', 'too-large', 'io', 'not-found')) throw error;
        const isUnreadable = error.code === 'damaged' || error.code === 'unrecognized';
        const message = `${location}: ${isUnreadable ? 'It is damaged, or is no revocation list.' : error.message}`;
        if (!incidental) throw new KeyfoldError(error.code, message);
        if (/\.crl$/i.test(name)) warnings.push(message);
      }
    }
    return warnings;
  }

  /** The status of the chain's certificate at `depth`, with that of everything above it counted in. */
  findingFor(chain: ChainToCheck, depth = 0): Promise<Finding> {
    const [certificate, issuer] = chain.links.slice(depth).map((link) => link.certificate);
    if (!certificate) throw new RangeError('No such link');
    const path = chain.links.slice(depth).map((link) => link.certificate.sha256);
    return cached(this.pending, path.join(), async () => {
      const earlier = this.earlier(certificate.sha256);
      const fresh: Finding = { ...(await this.answerFor(chain, depth)), isOfIssuer: false };
      let finding = earlier && !earlier.isOfIssuer && !supersedes(fresh, earlier) ? earlier : fresh;
      // Nobody can revoke a root.
      if (issuer && (path.length > 2 || chain.missingIssuer !== null)) {
        const above = await this.findingFor(chain, depth + 1);
        if (isCertain(above) || above.isOfIssuer || this.hasSource(issuer))
          finding = withIssuer(finding, above, issuer);
      }
      this.findings.set(certificate.sha256, finding);
      return finding;
    });
  }

  /** An issuer about which nobody can be asked casts no doubt on what it issued. */
  private hasSource(certificate: Certificate): boolean {
    const { points, responders } = sourcesOf(certificate);
    const name = comparableName(certificate.issuer);
    return points.length + responders.length > 0 || this.given.some(({ issuer }) => issuer === name);
  }

  private async answerFor(chain: ChainToCheck, depth: number): Promise<Answer> {
    const [link, next] = chain.links.slice(depth);
    if (!link || (!next && chain.missingIssuer === null))
      return unknown('The certificate is self-signed, so there is nobody to ask and no address.');
    const { certificate } = link;
    const sources = sourcesOf(certificate);
    const hasAddress = sources.lists.length + sources.responders.length > 0;
    const noAddress = sources.points.some(({ isIndirect }) => isIndirect)
      ? 'Someone other than the issuer signs the certificate’s list, which Keyfold does not support.'
      : 'The certificate gives no address at which to ask.';
    if (!next) {
      const missing = `The certificate of its issuer “${shortName(certificate.issuer)}” is missing, and no answer can be verified without it.`;
      return unknown([!hasAddress && noAddress, missing, chain.fetchFault].filter(Boolean).join(' '));
    }
    if (link.signature !== 'verified')
      return unknown('Keyfold cannot check the kind of signature that is on the certificate.');

    const question = { certificate, issuer: next.certificate, sources };
    const doubts: Answer[] = [];
    for await (const answer of this.answers(question)) {
      if (answer && isCertain(answer)) return answer;
      if (answer) doubts.push(answer);
    }
    const [first] = doubts;
    if (first) {
      const reasons = [...new Set(doubts.map(({ reason }) => reason))];
      return unknown(reasons.slice(0, DOUBTS_TOLD).join(' '), first.source);
    }
    return unknown(hasAddress ? 'The check was offline, and no list from this issuer was given.' : noAddress);
  }

  /** Each source's answer, asked for only when those before it have settled nothing. */
  private async *answers(question: Question): AsyncGenerator<Answer | undefined> {
    yield answerFromLists(question, this.given, Date.now());
    const { asking } = this;
    if (!asking) return;
    const { lists, responders } = question.sources;
    const isListFirst = lists.some((url) => (this.timesNamed.get(url) ?? 0) > MOST_ASKED_SINGLY);
    if (isListFirst) yield* this.listAnswers(asking, question);
    for (const url of responders) yield asking.responder(url, question);
    if (!isListFirst) yield* this.listAnswers(asking, question);
  }

  private async *listAnswers(asking: Asking, question: Question): AsyncGenerator<Answer> {
    const lists: RevocationList[] = [];
    const answer = (url: string): Answer =>
      answerFromLists(question, lists, Date.now()) ??
      unknown('The list has the wrong signer: it is another issuer’s.', url);
    for (const url of question.sources.lists) {
      const { value: complete, fault } = await asking.lists(url, 'complete', this.wanted);
      if (fault !== undefined) {
        yield unknown(fault, url);
        continue;
      }
      lists.push(...complete);
      const signed = complete.filter(
        ({ signatures }) => signatures.get(question.issuer.publicKey.keyId) === 'verified',
      );
      for (const deltaUrl of new Set([
        ...question.sources.deltas,
        ...signed.flatMap(({ deltas }) => deltas ?? []),
      ])) {
        const { value: deltas } = await asking.lists(deltaUrl, 'delta', this.wanted);
        lists.push(...(deltas ?? []));
        if (deltas && isCertain(answer(url))) break;
      }
      yield answer(url);
    }
  }
}
