<script setup lang="ts">
// Renews with the library's own keys. It closes with `request` if the user would rather ask an authority.
import { computed, ref } from 'vue';
import { t, translated } from '../../common/language/translate';
import type { EntryRow, RenewalPlan } from '../../preload/contract';
import { call } from '../bridge/call';
import FormDialog from '../dialogs/FormDialog.vue';
import { useSelection } from '../list/selection';
import { withSourcePassword } from '../security/secrets';
import { useToasts } from '../toasts/store';
import CheckBox from '../ui/CheckBox.vue';
import NoticeBox from '../ui/NoticeBox.vue';
import DaysField from './DaysField.vue';
import { useFieldProblems } from './problems';

const { entry, plan } = defineProps<{ entry: EntryRow; plan: RenewalPlan }>();
const emit = defineEmits<{ close: [answer?: 'request'] }>();

const days = ref(plan.days);
const newKey = ref(plan.mayChangeKey);
const { problems, attempt } = useFieldProblems(['days'], () => days.value);

const description = plan.authority
  ? t('“{authority}” signs it again, with the same names and purposes.', { authority: plan.authority.name })
  : t('It signs itself again, with the same names and purposes.');
const note = computed(() => {
  if (!plan.authority) return t('Give the new certificate to everyone who trusts the old one.');
  return plan.authority.signsUntil <= (entry.notAfter ?? '')
    ? t(
        'The new certificate cannot last longer than the old one, because its authority ends. Renew the authority first.',
      )
    : null;
});

async function renew(): Promise<void> {
  const order = { id: entry.id, days: Number(days.value), newKey: newKey.value };
  const { id } = await withSourcePassword([plan.authority ?? entry], (sourcePasswords) =>
    call('create:renew', { ...order, sourcePasswords }),
  );
  await useSelection().reveal([id]);
  useToasts().show(t('Renewed the certificate. Export it to put it to use.'));
  emit('close');
}
</script>

<template>
  <FormDialog
    :title="t('Renew “{name}”', { name: entry.name })"
    :description
    :action="t('Renew')"
    :disabled="plan.problem !== null"
    :submit="() => attempt(renew)"
    @close="emit('close')"
  >
    <div class="stack">
      <NoticeBox v-if="plan.problem" tone="danger" :text="translated(plan.problem)" />
      <template v-else>
        <DaysField v-model="days" :authority="plan.authority" :error="problems.days" />
        <CheckBox v-if="plan.mayChangeKey" v-model="newKey" :label="t('Make a new key')" />
        <p v-else-if="entry.isAuthority" class="hint">
          {{ t('It keeps its key, so what it has signed stays valid.') }}
        </p>
        <NoticeBox v-if="note" :tone="plan.authority ? 'warning' : 'info'" :text="note" />
      </template>
    </div>
    <template v-if="entry.hasKey" #aside>
      <button type="button" class="link" @click="emit('close', 'request')">
        {{ t('Ask another authority…') }}
      </button>
    </template>
  </FormDialog>
</template>
