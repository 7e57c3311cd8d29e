// The requests of one check. Each list and each issuer is downloaded once, however many certificates name it.

import { randomBytes } from 'node:crypto';
import { toBase64 } from '../../engine/bytes';
import { hasCode } from '../../engine/errors';
import type { Certificate } from '../../engine/model';
import { type Answer, unknown } from '../../engine/revocation/answer';
import type { Question } from '../../engine/revocation/list-answer';
import { ocspRequest } from '../../engine/revocation/ocsp';
import { MAX_LIST_BYTES, type RevocationList, type Wanted } from '../../engine/revocation/read-list';
import { Barred, type Network, Unreachable } from '../../platform/network/connection';
import { type Download, download } from '../../platform/network/download';
import type { Pool } from '../workers/pool';

const SMALL_REPLY = { maxBytes: 256 * 1024, milliseconds: 10_000 };
const LIST_REPLY = { maxBytes: MAX_LIST_BYTES, milliseconds: 180_000 };
/** Each is held whole while it is read. */
const LISTS_AT_ONCE = 2;
/** Some responders refuse a longer one. */
const NONCE_BYTES = 16;

/** What was got, or why not, in words. */
export type Fetched<T> = { value: T; fault?: undefined } | { value?: undefined; fault: string };

/** Returns a function that runs its work when fewer than `limit` others are running. */
export function atMost(limit: number): <T>(work: () => Promise<T>) => Promise<T> {
  const waiting: (() => void)[] = [];
  let running = 0;
  return async (work) => {
    if (running < limit) running++;
    else await new Promise<void>((resolve) => waiting.push(resolve));
    try {
      return await work();
    } finally {
      const next = waiting.shift();
      if (next) next();
      else running--;
    }
  };
}

export function cached<T>(cache: Map<string, T>, key: string, make: () => T): T {
  const value = cache.get(key) ?? make();
  cache.set(key, value);
  return value;
}

async function orFault<T>(get: () => Promise<T>): Promise<Fetched<T>> {
  try {
    return { value: await get() };
  } catch (error) {
    if (hasCode(error, 'network', 'damaged', 'unrecognized')) return { fault: error.message };
    throw error;
  }
}

export class Asking {
  /** Whether some address was not asked because it is private. */
  wasBarred = false;
  private readonly issuerReplies = new Map<string, Promise<Fetched<Certificate[]>>>();
  private readonly listReplies = new Map<string, Promise<Fetched<RevocationList[]>>>();
  private readonly silentResponders = new Map<string, Answer>();
  private readonly inTurn = atMost(LISTS_AT_ONCE);

  constructor(
    private readonly pool: Pool,
    private readonly network: Network,
  ) {}

  issuers(url: string): Promise<Fetched<Certificate[]>> {
    const get = async (): Promise<Certificate[]> => {
      const reply = await this.download({ url, ...SMALL_REPLY, attribute: 'cACertificate' });
      return this.pool.run('certificatesInReply', reply);
    };
    return cached(this.issuerReplies, url, () => orFault(get));
  }

  /** `wanted` must be the same in every call. */
  lists(url: string, kind: 'complete' | 'delta', wanted: Wanted[]): Promise<Fetched<RevocationList[]>> {
    const attribute = kind === 'delta' ? 'deltaRevocationList' : 'certificateRevocationList';
    const get = async (): Promise<RevocationList[]> =>
      this.pool.run('readLists', await this.download({ url, ...LIST_REPLY, attribute }), url, wanted);
    // An LDAP address that names no attribute stands for both kinds.
    const key = /^ldap/i.test(url) ? `${kind} ${url}` : url;
    return cached(this.listReplies, key, () => orFault(() => this.inTurn(get)));
  }

  /** Some responders take only POST and some only GET; those that serve ready-made answers may refuse a nonce. */
  async responder(url: string, { certificate, issuer }: Question): Promise<Answer> {
    let first: Answer | undefined;
    for (const nonce of [randomBytes(NONCE_BYTES), null]) {
      const silence = this.silentResponders.get(url);
      if (silence) return first ?? silence;
      const question = { certificate, issuer, nonce };
      const body = await ocspRequest(question);
      const request = nonce
        ? { url, post: { type: 'application/ocsp-request', body } }
        : { url: `${url.replace(/\/$/, '')}/${encodeURIComponent(toBase64(body))}` };
      try {
        const reply = await this.download({ ...request, ...SMALL_REPLY });
        const { answer, isSigned } = await this.pool.run('answerFromOcsp', reply, question, url, Date.now());
        // Asking again without a nonce would let a repeated answer through.
        if (isSigned) return answer;
        first ??= answer;
      } catch (error) {
        if (!hasCode(error, 'network')) throw error;
        first ??= unknown(error.message, url);
        if (error instanceof Unreachable) this.silentResponders.set(url, first);
      }
    }
    return first ?? unknown('There was no answer.', url);
  }

  private download(what: Download): Promise<Uint8Array> {
    return download(what, this.network).catch((error: unknown) => {
      this.wasBarred ||= error instanceof Barred;
      throw error;
    });
  }
}
