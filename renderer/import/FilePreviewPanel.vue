<script setup lang="ts">
import { t, translated } from '../../common/language/translate';
import type { FilePreview } from '../../preload/contract';
import { needsPassword } from '../bridge/invoke';
import CertificateSummary from '../facts/CertificateSummary.vue';
import FactList from '../facts/FactList.vue';
import { algorithmFacts } from '../facts/facts';
import FileSummary from '../facts/FileSummary.vue';
import { KINDS } from '../library/kinds';
import ExpiryLabel from '../list/ExpiryLabel.vue';
import NoticeBox from '../ui/NoticeBox.vue';
import SafeText from '../ui/SafeText.vue';
import { ownPasswordNote } from './run';

defineProps<{ preview: FilePreview }>();

// A bundle of authorities can hold hundreds.
const MOST_SHOWN = 20;
</script>

<template>
  <div class="preview">
    <NoticeBox
      v-if="needsPassword(preview.error)"
      :text="
        ownPasswordNote(preview.error) ??
        t('{fileName} is protected by a password.', { fileName: preview.name })
      "
    />
    <NoticeBox
      v-else-if="preview.error"
      tone="danger"
      :text="
        t('{fileName}: {problem}', { fileName: preview.name, problem: translated(preview.error.message) })
      "
    />
    <template
      v-for="({ name, kind, keyLabel, chain, inLibrary }, index) in preview.entries.slice(0, MOST_SHOWN)"
      :key="index"
    >
      <div class="heading">
        <div>
          <h3><SafeText :text="name" /></h3>
          <p class="hint">
            {{
              [keyLabel && translated(keyLabel), KINDS[kind].holds, inLibrary && t('already in the library')]
                .filter(Boolean)
                .join(' · ')
            }}
          </p>
        </div>
        <ExpiryLabel
          v-if="chain.certificates[0]"
          :not-before="chain.certificates[0].notBefore"
          :not-after="chain.certificates[0].notAfter"
        />
      </div>
      <CertificateSummary v-slot="{ certificate }" :chain
        ><FactList :facts="algorithmFacts(certificate)"
      /></CertificateSummary>
    </template>
    <p v-if="preview.entries.length > MOST_SHOWN" class="soft">
      {{ t('And {count, number} more.', { count: preview.entries.length - MOST_SHOWN }) }}
    </p>
    <FileSummary v-if="preview.file" :title="t('File')" :file="preview.file" />
  </div>
</template>

<style scoped>
.preview {
  display: flex;
  flex-direction: column;
  gap: 16px;
}

.heading {
  display: grid;
  grid-template-columns: minmax(0, 1fr) auto;
  align-items: baseline;
  gap: 16px;
  overflow-wrap: anywhere;
}

h3 {
  font-size: 14px;
  font-weight: 600;
}
</style>
