<script setup lang="ts">
import { computed } from 'vue';
import type { AuthorityView } from '../../preload/contract';
import { useSettings } from '../library/settings';
import { visible } from '../text/visible';
import SelectField from '../ui/SelectField.vue';

const { authorities, maySignItself } = defineProps<{
  authorities: AuthorityView[];
  maySignItself?: boolean;
}>();
/** An authority's id, or empty for a self-signed certificate. */
const signedBy = defineModel<string>({ required: true });
const settings = useSettings();

/** Namesakes are told apart by their ends and their fingerprints. */
function labelOf({ id, name, signsUntil }: AuthorityView): string {
  const hasNamesake = authorities.some((other) => other.name === name && other.id !== id);
  return visible(
    hasNamesake ? `${name} (until ${settings.formats.date(signsUntil)}, ${id.slice(0, 8)})` : name,
  );
}

const options = computed(() => [
  ...(maySignItself ? [{ id: '', label: 'Itself (self-signed)' }] : []),
  ...authorities.map((authority) => ({ id: authority.id, label: labelOf(authority) })),
]);
</script>

<template>
  <SelectField v-model="signedBy" label="Signed by" :options />
</template>
