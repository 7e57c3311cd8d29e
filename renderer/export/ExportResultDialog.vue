<script setup lang="ts">
import { computed, ref } from 'vue';
import type { ExportReply } from '../../preload/contract';
import { onMainEvent } from '../bridge/events';
import { needsPassword } from '../bridge/invoke';
import BaseDialog from '../dialogs/BaseDialog.vue';
import ConfirmDialog from '../dialogs/ConfirmDialog.vue';
import { openDialog } from '../dialogs/store';
import SecretButtons from '../security/SecretButtons.vue';
import { entryCount } from '../text/words';
import { showInFolder } from '../toasts/saved';
import BaseButton from '../ui/BaseButton.vue';
import NoticeBox from '../ui/NoticeBox.vue';
import ResultList, { type ResultLine } from '../ui/ResultList.vue';

const { reply, inKeychain } = defineProps<{
  reply: ExportReply;
  passwordForEach: boolean;
  inKeychain: boolean;
}>();
const emit = defineEmits<{ close: [retry?: true] }>();
// A password that did not reach the keychain shows as a warning.
const taken = ref(inKeychain && reply.results.every(({ warnings }) => !warnings.length));
const forgotten = ref(false);
onMainEvent('locked', () => (forgotten.value = true));

const failed = computed(() => reply.results.filter(({ error }) => error));
const closed = computed(() => failed.value.filter(({ error }) => needsPassword(error)));
const title = computed(() => {
  const { length } = reply.results;
  if (failed.value.length) return `Exported ${length - failed.value.length} of ${entryCount(length)}`;
  return length === 1 ? 'Exported' : `Exported ${entryCount(length)}`;
});
const lines = computed(() =>
  [...failed.value, ...reply.results.filter(({ error }) => !error)].map(
    ({ name, fileNames, warnings, error }): ResultLine => {
      if (error) return { name, tone: 'danger', status: 'Failed', notes: [error.message] };
      return {
        name: fileNames.join(', '),
        tone: warnings.length ? 'warning' : 'good',
        status: 'Saved',
        notes: warnings,
      };
    },
  ),
);
const secret = computed(() => (failed.value.length < reply.results.length ? reply.generated : null));

async function leave(retry?: true): Promise<void> {
  const safe =
    !secret.value ||
    forgotten.value ||
    taken.value ||
    (await openDialog(ConfirmDialog, {
      title: 'Leave without the password?',
      description: 'You have not copied, seen or saved it. Without it nobody can open what you exported.',
      action: 'Leave',
    }));
  if (safe) emit('close', retry);
}
</script>

<template>
  <BaseDialog :title size="medium" @close="leave()">
    <ResultList label="Files" :lines />
    <NoticeBox
      v-if="secret && forgotten"
      tone="warning"
      text="Keyfold locked and forgot the generated password. If you did not take it, export again."
    />
    <div v-else-if="secret" class="stack tight">
      <h3>{{ passwordForEach ? 'The list of generated passwords' : 'The generated password' }}</h3>
      <p class="soft">Take it now: it is not kept in the library. Send it by another route than the file.</p>
      <SecretButtons
        :secret
        :name="passwordForEach ? 'list of passwords' : 'password'"
        @taken="taken = true"
      />
    </div>
    <template #aside>
      <BaseButton v-if="failed.length < reply.results.length" @click="showInFolder(reply.place)"
        >Show in folder</BaseButton
      >
      <BaseButton v-if="closed.length" @click="leave(true)"
        >Enter the password for {{ entryCount(closed.length) }}…</BaseButton
      >
    </template>
    <template #buttons>
      <BaseButton variant="primary" data-autofocus @click="leave()">Done</BaseButton>
    </template>
  </BaseDialog>
</template>

<style scoped>
h3 {
  margin-bottom: -4px;
  font: inherit;
  font-weight: 600;
}
</style>
