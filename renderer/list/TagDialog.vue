<script setup lang="ts">
import { reactive, ref } from 'vue';
import { t } from '../../common/language/translate';
import type { EntryRow } from '../../preload/contract';
import FormDialog from '../dialogs/FormDialog.vue';
import { useLibrary } from '../library/store';
import { visible } from '../text/visible';
import ChoiceLabel from '../ui/ChoiceLabel.vue';
import TextField from '../ui/TextField.vue';
import { useList } from './store';

const { entries } = defineProps<{ entries: EntryRow[] }>();
const emit = defineEmits<{ close: [] }>();

const known = useList().tags.map(({ name }) => {
  const holders = entries.filter((entry) => entry.tags.includes(name)).length;
  return { name, onAll: holders === entries.length, onSome: holders > 0 };
});
/** Only the boxes that the user changed, so that a tag on some of the entries can stay so. */
const changed = reactive(new Map<string, boolean>());
const typed = ref('');
const title = t('{count, plural, =1 {Tags of “{name}”} other {Tags of # entries}}', {
  count: entries.length,
  name: entries[0]?.name ?? '',
});

async function submit(): Promise<void> {
  const wanted = new Map(changed);
  for (const tag of typed.value.split(',').map((text) => text.trim())) {
    const existing = known.find(({ name }) => name.toLowerCase() === tag.toLowerCase());
    if (tag) wanted.set(existing?.name ?? tag, true);
  }
  const tags = (on: boolean): string[] => [...wanted.keys()].filter((name) => wanted.get(name) === on);
  if (wanted.size) await useLibrary().edit(entries, { addTags: tags(true), removeTags: tags(false) });
  emit('close');
}
</script>

<template>
  <FormDialog :title :action="t('Save')" :submit @close="emit('close')">
    <TextField
      v-model="typed"
      :label="t('New tags')"
      :hint="t('Separate several with commas.')"
      data-autofocus
    />
    <div v-if="known.length" role="group" :aria-label="t('Existing tags')" class="columns tags">
      <ChoiceLabel v-for="{ name, onAll, onSome } in known" :key="name" :label="visible(name)">
        <input
          type="checkbox"
          :checked="changed.get(name) ?? onAll"
          :indeterminate="onSome && !onAll && !changed.has(name)"
          @change="changed.set(name, !(changed.get(name) ?? onAll))"
        />
      </ChoiceLabel>
    </div>
  </FormDialog>
</template>

<style scoped>
.tags {
  row-gap: 7px;
  overflow-wrap: anywhere;
}
</style>
