<script setup lang="ts">
import { computed, nextTick, ref, watch } from 'vue';
import type { CertificateForm, EntryRow, FormProblems } from '../../preload/contract';
import { call } from '../bridge/call';
import { coalesce } from '../bridge/coalesce';
import FormDialog from '../dialogs/FormDialog.vue';
import { useSelection } from '../list/selection';
import { withSourcePassword } from '../security/secrets';
import { nameOrCount } from '../text/words';
import { useToasts } from '../toasts/store';
import { focusFirstProblem } from '../ui/focus';
import { BLANK_FORM, useDrafts } from './drafts';
import KeyFields from './KeyFields.vue';
import SubjectFields from './SubjectFields.vue';

const { kind, renews = null } = defineProps<{
  kind: 'certificate' | 'request';
  renews?: { entry: EntryRow; form: CertificateForm } | null;
}>();
const emit = defineEmits<{ close: [] }>();

const WORDING = {
  certificate: {
    title: 'New self-signed certificate',
    description: 'The key and the certificate go into the library, ready to export.',
    action: 'Create certificate',
  },
  request: {
    title: renews ? `Renew “${renews.entry.name}”` : 'New certificate request',
    description: 'The key stays in the library, where the entry waits for the authority’s reply.',
    action: 'Create request',
  },
};

const drafts = useDrafts();
const draftName = renews?.entry.id ?? kind;
const initial = JSON.stringify(renews?.form ?? BLANK_FORM);
const form = ref<CertificateForm>(drafts.forms.get(draftName) ?? JSON.parse(initial));
const sameKey = ref(false);
const problems = ref<FormProblems>({});
const edited = computed(() => JSON.stringify(form.value) !== initial);

/** An emptied number field holds a string, and the list of names may hold blank lines. */
const cleaned = (): CertificateForm => ({
  ...form.value,
  days: Number(form.value.days),
  altNames: form.value.altNames.map((name) => name.trim()).filter(Boolean),
});
const hasProblems = (): boolean => Object.keys(problems.value).length > 0;
const check = coalesce(async () => {
  problems.value = await call('create:check', { form: cleaned(), kind });
});
// Once a problem is shown, it goes as soon as it is put right.
watch(form, () => hasProblems() && check(), { deep: true });

function create(): Promise<{ id: string }> {
  if (kind === 'certificate') return call('create:certificate', { form: cleaned() });
  if (!renews) return call('create:request', { form: cleaned(), sourcePasswords: [] });
  const renewal = { id: renews.entry.id, sameKey: sameKey.value };
  return withSourcePassword(nameOrCount([renews.entry]), (sourcePasswords) =>
    call('create:request', { form: cleaned(), renews: renewal, sourcePasswords }),
  );
}

async function submit(): Promise<void> {
  await check();
  if (hasProblems()) return nextTick(focusFirstProblem);
  const { id } = await create();
  drafts.forms.delete(draftName);
  await useSelection().reveal([id]);
  useToasts().show(`Created the ${kind}.`);
  emit('close');
}

function startOver(): void {
  form.value = JSON.parse(initial);
  problems.value = {};
}

function leave(): void {
  drafts.forms.set(draftName, form.value);
  emit('close');
}
</script>

<template>
  <FormDialog v-bind="WORDING[kind]" size="large" :submit @close="leave">
    <div class="layout">
      <SubjectFields v-model="form" :problems />
      <KeyFields
        v-model="form"
        v-model:same-key="sameKey"
        :problems
        :with-days="kind === 'certificate'"
        :old-key-label="renews?.entry.keyLabel"
        class="side"
      />
    </div>
    <template #aside>
      <button v-if="edited" type="button" class="link" @click="startOver">Start over</button>
    </template>
  </FormDialog>
</template>

<style scoped>
.layout {
  display: grid;
  grid-template-columns: minmax(0, 1fr) 240px;
  gap: 20px;
}

.side {
  padding-left: 20px;
  border-left: 1px solid var(--line);
}
</style>
