<script setup lang="ts">
import { computed } from 'vue';
import { DAY_MS } from '../../common/expiry';
import { t } from '../../common/language/translate';
import type { AuthorityView } from '../../preload/contract';
import { useSettings } from '../library/settings';
import FormField from '../ui/FormField.vue';

const { authority = null, error = null } = defineProps<{
  authority?: AuthorityView | null;
  error?: string | null;
}>();
const days = defineModel<number>({ required: true });
const settings = useSettings();

const hint = computed(() =>
  authority && Date.now() + days.value * DAY_MS > Date.parse(authority.signsUntil)
    ? t('It will end sooner, with its authority, on {date}.', {
        date: settings.formats.longDate(authority.signsUntil),
      })
    : undefined,
);
</script>

<template>
  <FormField v-slot="{ control }" :label="t('Days of validity')" :hint :error>
    <input v-model="days" v-bind="control" type="number" min="1" />
  </FormField>
</template>
