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
