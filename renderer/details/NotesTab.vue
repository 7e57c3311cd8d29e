<script setup lang="ts">
import { onBeforeUnmount, ref, watch } from 'vue';
import { t } from '../../common/language/translate';
import type { EntryRow } from '../../preload/contract';
import { useLibrary } from '../library/store';
import { reportError } from '../toasts/store';
import FormField from '../ui/FormField.vue';

const PAUSE_MS = 600;

const { entry } = defineProps<{ entry: EntryRow }>();
const library = useLibrary();
const text = ref(entry.notes);
let unsaved = false;
let timer: number | undefined;

async function save(): Promise<void> {
  clearTimeout(timer);
  if (!unsaved) return;
  unsaved = false;
  try {
    await library.edit([entry], { notes: text.value });
  } catch (error) {
    unsaved = true;
    reportError(error);
  }
}

function saveSoon(): void {
  unsaved = true;
  clearTimeout(timer);
  timer = window.setTimeout(save, PAUSE_MS);
}

// Takes over edits made elsewhere, except while the user is typing here.
const focused = ref(false);
watch(
  () => entry.notes,
  (notes) => focused.value || unsaved || (text.value = notes),
);
onBeforeUnmount(save);
</script>

<template>
  <FormField
    v-slot="{ control }"
    :label="t('Notes')"
    :hint="
      t('Saved as you type. Notes can be searched and are not encrypted, so keep passwords out of them.')
    "
  >
    <textarea
      v-model="text"
      v-bind="control"
      rows="8"
      :readonly="library.status?.locked"
      dir="auto"
      @input="saveSoon"
      @focus="focused = true"
      @blur="((focused = false), save())"
    />
  </FormField>
</template>
