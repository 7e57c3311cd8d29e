/** A valid CertificateForm with these changes. */
export function formWith(changes = {}) {
  return {
    commonName: 'Example',
    organization: '',
    organizationalUnit: '',
    locality: '',
    state: '',
    country: '',
    email: '',
    otherAttributes: [],
    altNames: [],
    purposes: ['client'],
    keyKind: 'p-256',
    days: 365,
    ...changes,
  };
}
