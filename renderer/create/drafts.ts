import { defineStore } from 'pinia';
import { reactive, ref } from 'vue';
import type { CertificateForm } from '../../preload/contract';

export const BLANK_FORM: Readonly<CertificateForm> = {
  commonName: '',
  organization: '',
  organizationalUnit: '',
  locality: '',
  state: '',
  country: '',
  email: '',
  otherAttributes: [],
  altNames: [],
  purposes: ['client'],
  keyKind: 'rsa-2048',
  days: 365,
};

export const AUTHORITY_DAYS = 3650;

export const useDrafts = defineStore('drafts', () => ({
  /** What was typed into a form that was closed unfinished, by form. */
  forms: reactive(new Map<string, CertificateForm>()),
  /** The id of the authority that was chosen last; empty for none. */
  lastSigner: ref(''),
}));
