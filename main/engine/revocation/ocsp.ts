// The Online Certificate Status Protocol (RFC 6960).

import * as der from '../asn1/der';
import { Asn1, unlessMalformed } from '../asn1/reader';
import { Tag, constructedContextTag, contextTag } from '../asn1/tags';
import { readTime } from '../asn1/time';
import { sameBytes } from '../bytes';
import { type Digest, SHA1, digestByOid } from '../crypto/digests';
import { loadHash } from '../crypto/hash';
import { hasCode } from '../errors';
import { splitSpki } from '../keys/public-key';
import type { Certificate } from '../model';
import { formatSerial, parseCertificate } from '../x509/certificate';
import { isSameName } from '../x509/name';
import { checkSignature } from '../x509/signature';
import { type Answer, dateFault, isFinal, notRevoked, revoked, unknown, unreadableReply } from './answer';
import { hasUnknownCritical, strictExtensions, valueOf } from './read-list';

const NONCE = '1.3.6.1.5.5.7.48.1.2';
const MAX_SIGNERS_TRIED = 8;

/** By OCSPResponseStatus. These are not signed, and say nothing about the certificate. */
const REFUSALS: Record<number, string> = {
  1: 'The responder did not understand the question.',
  2: 'The responder has a fault of its own. Try again later.',
  3: 'The responder is busy. Try again later.',
  5: 'The responder answers only signed questions.',
  6: 'The responder does not answer for this certificate.',
};
const UNKNOWN_EXTENSION = 'The answer has a critical extension that Keyfold does not know.';
const NOT_KNOWN = 'The responder does not know this certificate.';

export interface OcspQuestion {
  certificate: Certificate;
  issuer: Certificate;
  nonce: Uint8Array | null;
}

async function issuerHashes({ certificate, issuer }: OcspQuestion, digest: Digest): Promise<Uint8Array[]> {
  const hash = await loadHash(digest);
  return [hash(certificate.issuer.der), hash(splitSpki(issuer.publicKey.spki).key)];
}

/** With SHA-1, which only names the issuer here and is the one hash that every responder takes (RFC 5019 2.1.1). */
export async function ocspRequest(question: OcspQuestion): Promise<Uint8Array> {
  const { certificate, nonce } = question;
  const fields = Asn1.parse(certificate.der).at(0).children;
  const id = der.sequence(
    der.sequence(der.oid(SHA1.oid), der.nullValue()),
    ...(await issuerHashes(question, SHA1)).map((hash) => der.octetString(hash)),
    fields.find(({ tag }) => tag === Tag.integer)?.raw,
  );
  const extension = nonce && der.sequence(der.oid(NONCE), der.octetString(der.octetString(nonce)));
  const extensions = extension ? der.explicit(2, der.sequence(extension)) : undefined;
  return der.sequence(der.sequence(der.sequence(der.sequence(id)), extensions));
}

/** 4.2.2.2: a responder that the issuer itself appointed, and whose certificate is in date. */
async function isDelegate(responder: Certificate, issuer: Certificate, now: number): Promise<boolean> {
  return (
    responder.extendedKeyUsages.includes('OCSPSigning') &&
    Date.parse(responder.notBefore) <= now &&
    now <= Date.parse(responder.notAfter) &&
    isSameName(responder.issuer, issuer.subject) &&
    (await checkSignature(responder.der, issuer.publicKey)) === 'verified'
  );
}

async function signerFault(response: Asn1, issuer: Certificate, now: number): Promise<string | undefined> {
  const verdicts = [await checkSignature(response.raw, issuer.publicKey)];
  for (const { raw } of response.explicit(0)?.sequence().slice(0, MAX_SIGNERS_TRIED) ?? []) {
    const responder = unlessMalformed(() => parseCertificate(raw));
    if (responder && (await isDelegate(responder, issuer, now)))
      verdicts.push(await checkSignature(response.raw, responder.publicKey));
  }
  if (verdicts.includes('verified')) return undefined;
  return verdicts.includes('unchecked')
    ? 'Keyfold cannot check the kind of signature that is on the answer.'
    : 'The answer has the wrong signer: neither the issuer nor a responder that it appointed signed it.';
}

async function isAbout(id: Asn1, question: OcspQuestion): Promise<boolean> {
  const digest = digestByOid(id.at(0).at(0).oid());
  if (!digest || formatSerial(id.at(3)) !== question.certificate.serial) return false;
  return (await issuerHashes(question, digest)).every((hash, at) => sameBytes(hash, id.at(at + 1).octets()));
}

/** `replayFault` spoils every answer but a revocation, which stays true however old it is. */
function answerOf(
  single: Asn1,
  certificate: Certificate,
  source: string,
  now: number,
  replayFault: string | undefined,
): Answer {
  // The status has context tags too, so the optional fields are looked for only after it.
  const optional = (number: number): Asn1 | undefined =>
    single.children
      .slice(3)
      .find(({ tag }) => tag === constructedContextTag(number))
      ?.at(0);
  const [status, nextUpdate] = [single.at(1), optional(0)];
  const dates = { thisUpdate: readTime(single.at(2)), nextUpdate: nextUpdate ? readTime(nextUpdate) : null };
  const revocation =
    status.tag === constructedContextTag(1)
      ? { at: readTime(status.at(0)), code: status.explicit(0)?.content.at(-1) ?? 0 }
      : undefined;
  if (revocation && isFinal(revocation)) return revoked(revocation, source, dates);
  const fault = replayFault ?? dateFault(dates, now);
  if (fault) return unknown(fault, source);
  if (hasUnknownCritical(strictExtensions(optional(1)), [])) return unknown(UNKNOWN_EXTENSION, source);
  if (status.tag === contextTag(0)) return notRevoked(certificate, source, dates);
  // 2.2: a hold since 1970 stands for a serial number that was never issued.
  const isHold = revocation !== undefined && Date.parse(revocation.at) > 0;
  return isHold ? revoked(revocation, source, dates) : unknown(NOT_KNOWN, source);
}

async function readSigned(
  response: Asn1,
  question: OcspQuestion,
  source: string,
  now: number,
): Promise<Answer> {
  const wrongSigner = await signerFault(response, question.issuer, now);
  if (wrongSigner) return unknown(wrongSigner, source);

  const fields = response.at(0).sequence();
  const [singles, extensionList] = fields.slice(
    fields.findIndex(({ tag }) => tag === Tag.generalizedTime) + 1,
  );
  const extensions = strictExtensions(extensionList?.at(0));
  if (hasUnknownCritical(extensions, [NONCE])) return unknown(UNKNOWN_EXTENSION, source);
  // Responders may leave the nonce out, and their dates then decide.
  const echo = question.nonce && valueOf(extensions, NONCE)?.content;
  const isReplayed = echo && question.nonce && !sameBytes(echo, question.nonce);
  const replayFault = isReplayed ? 'The answer was made for an earlier question, and repeated.' : undefined;

  const answers: Answer[] = [];
  for (const single of singles?.sequence() ?? []) {
    if (await isAbout(single.at(0), question))
      answers.push(answerOf(single, question.certificate, source, now, replayFault));
  }
  const worst = (['revoked', 'on-hold', 'unknown', 'good'] as const)
    .map((status) => answers.find((answer) => answer.status === status))
    .find(Boolean);
  return worst ?? unknown('The answer is about another certificate.', source);
}

/** A reply that is not signed is a refusal or something else altogether, and asking in another way may help. */
export async function answerFromOcsp(
  bytes: Uint8Array,
  question: OcspQuestion,
  source: string,
  now: number,
): Promise<{ answer: Answer; isSigned: boolean }> {
  try {
    const root = Asn1.parse(bytes).expect(Tag.sequence);
    const refusal = root.at(0).expect(Tag.enumerated).content.at(-1);
    if (refusal)
      return {
        answer: unknown(REFUSALS[refusal] ?? 'The responder refused the question.', source),
        isSigned: false,
      };
    const response = Asn1.parse(root.at(1).at(0).at(1).octets());
    return { answer: await readSigned(response, question, source, now), isSigned: true };
  } catch (error) {
    if (!hasCode(error, 'damaged', 'too-large')) throw error;
    return { answer: unknown(unreadableReply(bytes), source), isSigned: false };
  }
}
