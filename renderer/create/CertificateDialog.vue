<script setup lang="ts">
import { computed, nextTick, ref, watch } from 'vue';
import { t } from '../../common/language/translate';
import type { AuthorityView, CertificateForm, EntryRow, FormProblems } from '../../preload/contract';
import { call } from '../bridge/call';
import { coalesce } from '../bridge/coalesce';
import FormDialog from '../dialogs/FormDialog.vue';
import { useSelection } from '../list/selection';
import { withSourcePassword } from '../security/secrets';
import { splitAltNames } from '../../common/lists';
import { useToasts } from '../toasts/store';
import { focusFirstProblem } from '../ui/focus';
import DaysField from './DaysField.vue';
import { AUTHORITY_DAYS, BLANK_FORM, useDrafts } from './drafts';
import FormColumns from './FormColumns.vue';
import KeyFields from './KeyFields.vue';
import SignerField from './SignerField.vue';
import SubjectFields from './SubjectFields.vue';

const {
  kind,
  renews = null,
  authorities = [],
} = defineProps<{
  kind: 'certificate' | 'request';
  renews?: { entry: EntryRow; form: CertificateForm } | null;
  authorities?: AuthorityView[];
}>();
const emit = defineEmits<{ close: [] }>();

const WORDING = {
  certificate: {
    title: t('New certificate'),
    description: t('The key and the certificate go into the library, ready to export.'),
    action: t('Create certificate'),
  },
  request: {
    title: renews ? t('Renew “{name}”', { name: renews.entry.name }) : t('New certificate request'),
    description: t('The key stays in the library, where the entry waits for the authority’s reply.'),
    action: t('Create request'),
  },
};

const drafts = useDrafts();
const draftName = renews?.entry.id ?? kind;
const initial = JSON.stringify(renews?.form ?? BLANK_FORM);
const form = ref<CertificateForm>(drafts.forms.get(draftName) ?? JSON.parse(initial));
const sameKey = ref(false);
const signedBy = ref(authorities.find(({ id }) => id === drafts.lastSigner)?.id ?? '');
const authority = computed(() => authorities.find(({ id }) => id === signedBy.value));
const problems = ref<FormProblems>({});
const edited = computed(() => JSON.stringify(form.value) !== initial);

/** An emptied number field holds a string, and the list of names may hold blank lines. */
const cleaned = (): CertificateForm => ({
  ...form.value,
  days: Number(form.value.days),
  altNames: form.value.altNames.flatMap(splitAltNames),
});
const hasProblems = (): boolean => Object.keys(problems.value).length > 0;
const check = coalesce(async () => {
  problems.value = await call('create:check', { form: cleaned(), kind });
});
// Once a problem is shown, it goes as soon as it is put right.
watch(form, () => hasProblems() && check(), { deep: true });

// An authority has to outlast what it signs, so it starts with more days, unless the user has chosen some.
watch(
  () => form.value.purposes.includes('authority'),
  (isAuthority) => {
    const [from, to] = isAuthority ? [BLANK_FORM.days, AUTHORITY_DAYS] : [AUTHORITY_DAYS, BLANK_FORM.days];
    if (form.value.days === from) form.value.days = to;
  },
);

function create(): Promise<{ id: string }> {
  const signer = authority.value;
  if (signer)
    return withSourcePassword([signer], (sourcePasswords) =>
      call('create:certificate', { form: cleaned(), signedBy: signer.id, sourcePasswords }),
    );
  if (kind === 'certificate') return call('create:certificate', { form: cleaned() });
  if (!renews) return call('create:request', { form: cleaned(), sourcePasswords: [] });
  const renewal = { id: renews.entry.id, sameKey: sameKey.value };
  return withSourcePassword([renews.entry], (sourcePasswords) =>
    call('create:request', { form: cleaned(), renews: renewal, sourcePasswords }),
  );
}

async function submit(): Promise<void> {
  await check();
  if (hasProblems()) return nextTick(focusFirstProblem);
  const { id } = await create();
  drafts.forms.delete(draftName);
  if (kind === 'certificate') drafts.lastSigner = signedBy.value;
  await useSelection().reveal([id]);
  useToasts().show(kind === 'certificate' ? t('Created the certificate.') : t('Created the request.'));
  emit('close');
}

function startOver(): void {
  form.value = JSON.parse(initial);
  problems.value = {};
}

function leave(): void {
  drafts.forms.set(draftName, form.value);
  if (kind === 'certificate') drafts.lastSigner = signedBy.value;
  emit('close');
}
</script>

<template>
  <FormDialog v-bind="WORDING[kind]" size="large" :submit @close="leave">
    <FormColumns>
      <SubjectFields v-model="form" :problems />
      <KeyFields v-model="form" v-model:same-key="sameKey" :problems :old-key-label="renews?.entry.keyLabel">
        <template v-if="kind === 'certificate'">
          <SignerField v-model="signedBy" :authorities may-sign-itself />
          <DaysField v-model="form.days" :authority :error="problems.days" />
        </template>
      </KeyFields>
    </FormColumns>
    <template #aside>
      <button v-if="edited" type="button" class="link" @click="startOver">{{ t('Start over') }}</button>
    </template>
  </FormDialog>
</template>
