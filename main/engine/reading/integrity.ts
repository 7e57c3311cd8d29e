import { Asn1, malformed } from '../asn1/reader';
import { parsePrivateKey } from '../keys/private-key';
import type { Certificate } from '../model';
import { parseCertificate } from '../x509/certificate';
import { readAuthorityKeyId, readSubjectKeyId } from '../x509/extensions';
import { checkSignature } from '../x509/signature';
import type { Findings } from './findings';

export const MAC_SKIPPED = 'The integrity check was skipped, so changes to the file would go unnoticed.';

/** Enough for any identity and its chain. The check compares every pair, so the number must stay small. */
const CERTIFICATES_EXAMINED = 32;

function altered(/** @fills evidence */ evidence: string): Error {
  return malformed(`its integrity check fails, and ${evidence}`);
}

/** RFC 5280 4.1.1.2: the algorithm is stated twice. */
function contradictsItself({ der }: Certificate): boolean {
  const root = Asn1.parse(der);
  root.readAll();
  const inner = root.at(0).children.find(({ tag }) => tag === root.tag);
  return inner?.at(0).oid() !== root.at(1).at(0).oid();
}

async function hasBrokenSignature(
  { der, issuer, extensions }: Certificate,
  all: Certificate[],
): Promise<boolean> {
  const keyId = readAuthorityKeyId(extensions);
  const issuers = all.filter((candidate) => {
    const ownKeyId = keyId && readSubjectKeyId(candidate.extensions);
    if (ownKeyId && ownKeyId === keyId) return true;
    return candidate.subject.text === issuer.text && (!ownKeyId || candidate.der === der);
  });
  const verdicts = await Promise.all(issuers.map(({ publicKey }) => checkSignature(der, publicKey)));
  return verdicts.length > 0 && verdicts.every((verdict) => verdict === 'failed');
}

/** After a failed integrity check: looks in the contents for proof that the file was changed. */
export async function refuseIfAltered({ keys, certificates, others }: Findings): Promise<void> {
  // The one innocent cause of a failed MAC is OpenSSL's -twopass, and OpenSSL writes no unknown items.
  if (others.some(({ kind }) => kind === 'unknown')) throw altered('one of its items is of no known kind');
  const linked = new Map(
    certificates.flatMap(({ localKeyId, der }) => (localKeyId ? [[localKeyId, der]] : [])),
  );
  for (const { der, localKeyId } of keys) {
    const { flaw, publicKey } = await parsePrivateKey(der);
    if (flaw) throw altered('the numbers of a private key contradict each other');
    if (!localKeyId || linked.size === 0) continue;
    const own = linked.get(localKeyId);
    const expected = own && parseCertificate(own).publicKey;
    if (!expected || (expected.type !== 'unknown' && expected.keyId !== publicKey?.keyId)) {
      throw altered('a key no longer matches its certificate');
    }
  }
  const examined = certificates.slice(0, CERTIFICATES_EXAMINED).map(({ der }) => parseCertificate(der));
  for (const certificate of examined) {
    if (contradictsItself(certificate) || (await hasBrokenSignature(certificate, examined))) {
      throw altered('a certificate no longer matches its signature');
    }
  }
}
