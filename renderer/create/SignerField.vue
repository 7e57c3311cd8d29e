<script setup lang="ts">
import { computed } from 'vue';
import { t } from '../../common/language/translate';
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
    hasNamesake
      ? t('{name} (until {date}, {fingerprint})', {
          name,
          date: settings.formats.date(signsUntil),
          fingerprint: id.slice(0, 8),
        })
      : name,
  );
}

const options = computed(() => [
  ...(maySignItself ? [{ id: '', label: t('Itself (self-signed)') }] : []),
  ...authorities.map((authority) => ({ id: authority.id, label: labelOf(authority) })),
]);
</script>

<template>
  <SelectField v-model="signedBy" :label="t('Signed by')" :options />
</template>
