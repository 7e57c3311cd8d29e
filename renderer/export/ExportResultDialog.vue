<script setup lang="ts">
import { computed, ref } from 'vue';
import { t } from '../../common/language/translate';
import type { ExportReply } from '../../preload/contract';
import { onMainEvent } from '../bridge/events';
import { needsPassword } from '../bridge/invoke';
import BaseDialog from '../dialogs/BaseDialog.vue';
import ConfirmDialog from '../dialogs/ConfirmDialog.vue';
import { openDialog } from '../dialogs/store';
import SecretButtons from '../security/SecretButtons.vue';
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
  const count = reply.results.length;
  const done = count - failed.value.length;
  if (failed.value.length)
    return t(
      '{count, plural, one {Exported {done, number} of # entry} other {Exported {done, number} of # entries}}',
      { count, done },
    );
  return t('{count, plural, =1 {Exported} other {Exported # entries}}', { count });
});
const lines = computed(() =>
  [...failed.value, ...reply.results.filter(({ error }) => !error)].map(
    ({ name, fileNames, warnings, error }): ResultLine => {
      if (error) return { name, tone: 'danger', status: t('Failed'), notes: [error.message] };
      return {
        name: fileNames.join(', '),
        tone: warnings.length ? 'warning' : 'good',
        status: t('Saved'),
        notes: warnings,
      };
    },
  ),
);
const retryLabel = computed(() =>
  t('{count, plural, one {Enter the password for # entry…} other {Enter the password for # entries…}}', {
    count: closed.value.length,
  }),
);
const secret = computed(() => (failed.value.length < reply.results.length ? reply.generated : null));

async function leave(retry?: true): Promise<void> {
  const safe =
    !secret.value ||
    forgotten.value ||
    taken.value ||
    (await openDialog(ConfirmDialog, {
      title: t('Leave without the password?'),
      description: t('You have not copied, seen or saved it. Without it nobody can open what you exported.'),
      action: t('Leave'),
    }));
  if (safe) emit('close', retry);
}
</script>

<template>
  <BaseDialog :title size="medium" @close="leave()">
    <ResultList :label="t('Files')" :lines />
    <NoticeBox
      v-if="secret && forgotten"
      tone="warning"
      :text="t('Keyfold locked and forgot the generated password. If you did not take it, export again.')"
    />
    <div v-else-if="secret" class="stack tight">
      <h3>{{ passwordForEach ? t('The list of generated passwords') : t('The generated password') }}</h3>
      <p class="soft">
        {{ t('Take it now: it is not kept in the library. Send it by another route than the file.') }}
      </p>
      <SecretButtons :secret :kind="passwordForEach ? 'passwords' : 'password'" @taken="taken = true" />
    </div>
    <template #aside>
      <BaseButton v-if="failed.length < reply.results.length" @click="showInFolder(reply.place)">{{
        t('Show in folder')
      }}</BaseButton>
      <BaseButton v-if="closed.length" @click="leave(true)">{{ retryLabel }}</BaseButton>
    </template>
    <template #buttons>
      <BaseButton variant="primary" data-autofocus @click="leave()">{{ t('Done') }}</BaseButton>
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
