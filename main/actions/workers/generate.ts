import type { CertificateForm, RequestChoices } from '../../engine/create-model';
import { createSelfSigned, createSignedBy } from '../../engine/create/certificate';
import type { Authority } from '../../engine/create/issue';
import { generateKey } from '../../engine/create/key';
import { keyKindLike, renewSelfSigned, renewUnder } from '../../engine/create/renewal';
import { createRequest } from '../../engine/create/request';
import { signRequest } from '../../engine/create/sign-request';
import type { Certificate, CertificateRequest, PrivateKey } from '../../engine/model';
import { openKeystore } from '../../engine/open';
import { encodePem } from '../../engine/pem/encode';
import { safeStem } from '../../files/file-names';
import { shortName } from '../../library/catalog/naming';
import { summarize } from '../../library/catalog/summary';
import { type Draft, draftBundle } from '../../library/keeping/draft';

/** Where `key` is null, a new one is made. */
export type Job =
  | { make: 'request'; form: CertificateForm; key: PrivateKey | null }
  | { make: 'certificate'; form: CertificateForm; authority: Authority | null }
  | { make: 'reply'; request: CertificateRequest; choices: RequestChoices; authority: Authority }
  | { make: 'renewal'; old: Certificate; days: number; newKey: boolean; authority: Authority }
  | { make: 'self-signed renewal'; old: Certificate; days: number; key: PrivateKey | null };

interface Made {
  item: Certificate | CertificateRequest;
  /** A key that the library has already is not stored twice. */
  newKey: PrivateKey | null;
}

async function make(job: Job, now: Date): Promise<Made> {
  switch (job.make) {
    case 'request': {
      const key = job.key ?? (await generateKey(job.form.keyKind));
      return { item: await createRequest(job.form, key), newKey: job.key ? null : key };
    }
    case 'certificate': {
      const { form, authority } = job;
      const newKey = await generateKey(form.keyKind);
      const making = authority
        ? createSignedBy(authority, form, newKey, now)
        : createSelfSigned(form, newKey, now);
      return { item: await making, newKey };
    }
    case 'reply':
      return { item: await signRequest(job.request, job.choices, job.authority, now), newKey: null };
    case 'renewal': {
      const newKey = job.newKey ? await generateKey(keyKindLike(job.old.publicKey)) : null;
      return { item: await renewUnder(job.authority, job.old, newKey, job.days, now), newKey };
    }
    case 'self-signed renewal': {
      const key = job.key ?? (await generateKey(keyKindLike(job.old.publicKey)));
      return { item: await renewSelfSigned(job.old, key, job.days, now), newKey: job.key ? null : key };
    }
  }
}

/** Makes a PEM file and opens it as any import would be. The issuers go along, as a chain and not as entries. */
export async function generate(job: Job): Promise<Draft> {
  const { item, newKey } = await make(job, new Date());
  const issuers = ('authority' in job && job.authority?.chain.links) || [];
  const blocks = [
    newKey ? encodePem('PRIVATE KEY', newKey.pkcs8) : '',
    encodePem('issuer' in item ? 'CERTIFICATE' : 'CERTIFICATE REQUEST', item.der),
    ...issuers.map(({ certificate }) => encodePem('CERTIFICATE', certificate.der)),
  ];
  const bytes = Buffer.from(blocks.join(''));
  const name = `${safeStem(shortName(item.subject, item.altNames))}.pem`;
  const keystore = await openKeystore(bytes, { passwords: [] });
  const draft = draftBundle(keystore, { name, bytes, origin: 'generated', remember: true });
  const items = draft.publicPart.items.filter(
    ({ of, position }) => of !== 'certificate' || keystore.certificates[position]?.sha256 === item.sha256,
  );
  const publicPart = { ...draft.publicPart, items };
  return { ...draft, publicPart, summary: summarize(publicPart, keystore.certificates) };
}
