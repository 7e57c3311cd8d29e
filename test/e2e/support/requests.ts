export const certificateForm = (commonName: string, days = 365) => ({
  commonName,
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
  days,
});

export const exportChoices = (format: string, password: object = { kind: 'none' }) => ({
  format,
  profile: 'modern',
  includeChain: true,
  includeRoot: true,
  password,
});

export const exportRequest = (ids: string[], format: string, password?: object) => ({
  ids,
  choices: exportChoices(format, password),
  sourcePasswords: [],
});

export const importRequest = (batchId: string, password?: string) => ({
  batchId,
  password,
  remember: true,
  tryRemembered: false,
  tags: [],
});
