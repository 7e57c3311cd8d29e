<script setup lang="ts">
import { reactive, ref } from 'vue';
import type { EntryRow } from '../../preload/contract';
import FormDialog from '../dialogs/FormDialog.vue';
import { useLibrary } from '../library/store';
import { visible } from '../text/visible';
import { nameOrCount } from '../text/words';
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
  <FormDialog :title="`Tags of ${nameOrCount(entries)}`" action="Save" :submit @close="emit('close')">
    <TextField v-model="typed" label="New tags" hint="Separate several with commas." data-autofocus />
    <div v-if="known.length" role="group" aria-label="Existing tags" class="columns tags">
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
