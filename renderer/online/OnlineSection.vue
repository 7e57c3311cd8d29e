<script setup lang="ts">
// What the issuer last said of an entry, and the website on which it is used.
import { computed } from 'vue';
import { t, translated } from '../../common/language/translate';
import type { EntryRow } from '../../preload/contract';
import { openDialog } from '../dialogs/store';
import DetailSection from '../facts/DetailSection.vue';
import { REVOCATIONS } from '../library/revocations';
import { useSettings } from '../library/settings';
import SafeText from '../ui/SafeText.vue';
import AddressDialog from './AddressDialog.vue';
import { checkEntries } from './check';
import ProbeDialog from './ProbeDialog.vue';

const { entry } = defineProps<{ entry: EntryRow }>();
const settings = useSettings();

const status = computed(() => {
  if (!entry.revocation) return t('Its issuer has not been asked whether it is revoked.');
  const date = settings.formats.longDate(entry.revocation.checkedAt);
  return {
    good: t('It was not revoked when checked on {date}.', { date }),
    unknown: t('The check on {date} could not tell whether it is revoked.', { date }),
    revoked: t('It was found revoked on {date}.', { date }),
    'on-hold': t('It was found on hold on {date}.', { date }),
  }[entry.revocation.status];
});
const tone = computed(() =>
  entry.revocation ? `tone-${REVOCATIONS[entry.revocation.status].tone}` : 'soft',
);
</script>

<template>
  <DetailSection v-if="entry.sha256 && !entry.trashedAt" :title="t('Does it still work?')">
    <p :class="tone" :title="entry.revocation?.source ?? undefined">{{ status }}</p>
    <p v-if="entry.revocation?.status === 'unknown'" class="hint wraps">
      <SafeText :text="translated(entry.revocation.reason ?? '')" />
    </p>
    <p v-if="entry.address" class="wraps">
      <SafeText :text="t('It is used at {address}', { address: entry.address })" />
    </p>
    <div class="links">
      <button type="button" class="link" @click="checkEntries([entry])">{{ t('Check now') }}</button>
      <template v-if="entry.kind === 'identity'">
        <button type="button" class="link" @click="openDialog(ProbeDialog, { entry })">
          {{ t('Test with a server…') }}
        </button>
        <button type="button" class="link" @click="openDialog(AddressDialog, { entries: [entry] })">
          {{ entry.address ? t('Change its website…') : t('Set its website…') }}
        </button>
      </template>
    </div>
  </DetailSection>
</template>

<style scoped>
.wraps {
  overflow-wrap: anywhere;
  user-select: text;
}

.links {
  display: flex;
  flex-wrap: wrap;
  gap: 2px 14px;
}
</style>
