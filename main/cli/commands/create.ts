import { splitAltNames } from '../../../common/lists';
import { createCertificate, createCertificateRequest } from '../../actions/create/create';
import { findEntry } from '../../actions/entries/find';
import type { CertificateForm, KeyKind } from '../../engine/create-model';
import { atMostOne, defineCommand, oneOf } from '../arguments';
import { CONTENT_OPTIONS, ISSUING_OPTIONS, daysFrom, issue, purposesFrom, usualDays } from '../issuing';
import { Session } from '../session';

const KEY_KINDS: KeyKind[] = ['rsa-2048', 'rsa-3072', 'rsa-4096', 'p-256', 'p-384', 'ed25519'];

export const run = defineCommand(
  {
    usage: 'create NAME [OPTIONS]',
    description:
      'Makes a key and a certificate in the library, and prints the entry’s id. NAME is the common name.\nWithout --signed-by it is self-signed.',
    operands: { min: 1, max: 1 },
    options: {
      ...CONTENT_OPTIONS,
      request: { help: 'Make a request, for an authority elsewhere, in place of the certificate' },
      key: { value: 'KIND', help: `${KEY_KINDS.join(', ')} (default rsa-2048)` },
      organization: { value: 'TEXT', help: 'The subject’s organisation' },
      department: { value: 'TEXT', help: 'Its department' },
      city: { value: 'TEXT', help: 'Its city' },
      state: { value: 'TEXT', help: 'Its state or province' },
      country: { value: 'XX', help: 'Its country, in two letters' },
      email: { value: 'ADDRESS', help: 'Its email address' },
      ...ISSUING_OPTIONS,
    },
  },
  async (values, [commonName = '']) => {
    atMostOne(values, 'request', 'signed-by');
    atMostOne(values, 'request', 'days');
    const { organization = '', department = '', city = '', state = '', country = '', email = '' } = values;
    const purposes = purposesFrom(values.purpose ?? ['client']);
    const form: CertificateForm = {
      ...{ commonName, organization, state, country, email, purposes },
      organizationalUnit: department,
      locality: city,
      otherAttributes: [],
      altNames: values['alt-name']?.flatMap(splitAltNames) ?? [],
      keyKind: oneOf('--key', values.key ?? 'rsa-2048', KEY_KINDS),
      days: daysFrom(values.days, usualDays(purposes)),
    };
    return Session.run(values.unlock, (session) => {
      const { workspace } = session;
      const signer = values['signed-by'];
      const signedBy = signer === undefined ? undefined : findEntry(workspace, signer);
      return issue(session, values, form.days, (sourcePasswords) =>
        values.request
          ? createCertificateRequest(workspace, { form })
          : createCertificate(workspace, form, { signedBy, sourcePasswords }),
      );
    });
  },
);
