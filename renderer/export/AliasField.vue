<script setup lang="ts">
import { computed, ref, watch } from 'vue';
import { currentLocale, t } from '../../common/language/translate';
import { invoke } from '../bridge/invoke';
import { visible } from '../text/visible';
import TextField from '../ui/TextField.vue';
import type { ExportForm, ExportSubject } from './form';

const { subject } = defineProps<{ subject: ExportSubject }>();
const form = defineModel<ExportForm>({ required: true });

/** Null while unknown, as in a file whose password was not remembered. */
const aliases = ref<string[] | null>(null);
const hasFocus = ref(false);

watch(
  () => form.value.format,
  async (format) => {
    const choices = {
      format,
      profile: 'modern',
      includeChain: false,
      includeRoot: false,
      password: { kind: 'none' },
    } as const;
    // Only to be shown: the export finds the aliases itself.
    const found = await invoke('export:aliases', { id: subject.ids[0] ?? null, choices }).catch(() => null);
    if (format !== form.value.format) return;
    aliases.value = found;
    if (!hasFocus.value && form.value.friendlyName === form.value.ownAlias)
      form.value.friendlyName = form.value.ownAlias = found?.[0] ?? '';
  },
  { immediate: true },
);

const placeholder = computed(() =>
  aliases.value ? (aliases.value[0] ?? t('None', { context: 'no alias' })) : t('As it came'),
);
const hint = computed(() => {
  const [, ...more] = aliases.value ?? [];
  if (more.length === 0) return t('Some programs find the key by this name. Change it only if you must.');
  const names = new Intl.ListFormat(currentLocale()).format(more.map((alias) => `“${visible(alias)}”`));
  return t('It is also written as {names}. A new name takes the place of them all.', { names });
});
</script>

<template>
  <TextField
    v-model="form.friendlyName"
    :label="t('Friendly name (alias)')"
    :placeholder
    :hint
    @focus="hasFocus = true"
    @blur="hasFocus = false"
  />
</template>
