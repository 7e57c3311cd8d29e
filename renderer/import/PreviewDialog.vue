<script setup lang="ts">
import { computed, nextTick, ref, shallowRef, useTemplateRef } from 'vue';
import { t } from '../../common/language/translate';
import type { FilePreview } from '../../preload/contract';
import { call } from '../bridge/call';
import { onMainEvent } from '../bridge/events';
import { needsPassword } from '../bridge/invoke';
import BaseDialog from '../dialogs/BaseDialog.vue';
import BaseButton from '../ui/BaseButton.vue';
import CheckBox from '../ui/CheckBox.vue';
import PasswordField from '../ui/PasswordField.vue';
import { useTask } from '../ui/task';
import FilePreviewPanel from './FilePreviewPanel.vue';

const { batchId } = defineProps<{ batchId: string }>();
const emit = defineEmits<{ close: [wanted?: { remember: boolean }] }>();
const task = useTask();
const previews = shallowRef<FilePreview[]>([]);
const password = ref('');
const refusal = ref<string | null>(null);
const passwordUsed = ref(false);
const remember = ref(true);
const field = useTemplateRef('field');
const submit = useTemplateRef('submit');

/** The files and parts that still need a password. If a try leaves this unchanged, the password was wrong. */
const closed = computed(() =>
  previews.value.flatMap(({ name, error }) => (needsPassword(error) ? `${name} ${error.part}` : [])).join(),
);
const opened = computed(() => previews.value.some(({ file }) => file));
const title = computed(() => {
  const [first, second] = previews.value;
  return second
    ? t('{count, plural, one {# file} other {# files}}', { count: previews.value.length })
    : (first?.name ?? t('Opening…'));
});

function load(typed?: string): Promise<void> {
  return task.run(async () => {
    const before = closed.value;
    refusal.value = null;
    previews.value = await call('import:preview', { batchId, password: typed });
    if (typed && closed.value === before) {
      refusal.value = t('Wrong password. Check it and try again.');
    } else {
      passwordUsed.value ||= Boolean(typed);
      password.value = '';
    }
    await nextTick();
    (field.value ?? submit.value?.$el)?.focus();
  });
}

onMainEvent('locked', () => emit('close'));
void load();
</script>

<template>
  <BaseDialog
    :title
    :description="t('Nothing is added to the library until you import it.')"
    :size="opened ? 'medium' : 'small'"
    :error="task.error"
    @submit="password ? load(password) : emit('close', { remember })"
    @close="emit('close')"
  >
    <!-- Holds the focus meanwhile, so that an early Enter does not press Close. -->
    <p v-if="!previews.length && !task.error" class="soft" tabindex="-1" data-autofocus>
      {{ t('Reading…') }}
    </p>
    <FilePreviewPanel v-for="(preview, index) in previews" :key="index" :preview />
    <PasswordField v-if="closed" ref="field" v-model="password" :label="t('Password')" :error="refusal" />
    <template #aside
      ><CheckBox v-if="passwordUsed" v-model="remember" :label="t('Remember the password')"
    /></template>
    <template #buttons>
      <BaseButton @click="emit('close')">{{ t('Close') }}</BaseButton>
      <BaseButton
        ref="submit"
        type="submit"
        variant="primary"
        :busy="task.busy"
        :disabled="!password && !opened"
      >
        {{ password || (closed && !opened) ? t('Open') : t('Import', { context: 'verb' }) }}
      </BaseButton>
    </template>
  </BaseDialog>
</template>
