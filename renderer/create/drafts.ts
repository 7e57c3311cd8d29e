import { defineStore } from 'pinia';
import { reactive } from 'vue';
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

/** What was typed into a form that was closed unfinished, by form. */
export const useDrafts = defineStore('drafts', () => ({
  forms: reactive(new Map<string, CertificateForm>()),
}));
