<script setup lang="ts">
import { Check, CircleQuestionMark } from '@lucide/vue';
import { RovingFocusGroup, RovingFocusItem } from 'reka-ui';
import { computed } from 'vue';
import { t } from '../../common/language/translate';
import type { ChainView } from '../../preload/contract';
import { useLibrary } from '../library/store';
import { visible } from '../text/visible';
import SafeText from '../ui/SafeText.vue';
import DetailSection from './DetailSection.vue';

const { chain } = defineProps<{ chain: ChainView }>();
/** The position in the chain, counted from the leaf. */
const chosen = defineModel<number>({ required: true });
const library = useLibrary();

const SIGNATURES = {
  verified: { icon: Check, label: t('Signature verified'), tone: 'tone-good' },
  unchecked: { icon: CircleQuestionMark, label: t('Signature not checked'), tone: 'soft' },
  'no-issuer': { icon: CircleQuestionMark, label: t('Issuer missing, signature not checked'), tone: 'soft' },
};
const DEEPEST_INDENT = 6;

const title = computed(() => {
  if (chain.unfitIssuers.length > 0) return t('Chain · not valid');
  if (chain.missingIssuer !== null) return t('Chain · incomplete');
  const verified = chain.certificates.every(({ signature }) => signature === 'verified');
  return verified
    ? t('Chain · complete, signatures verified')
    : t('Chain · complete, signatures not all checked');
});

const nodes = computed(() => {
  const top = chain.certificates.length + Number(chain.missingIssuer !== null);
  return chain.certificates
    .map((certificate, index) => ({
      certificate,
      index,
      level: top - index,
      mark: SIGNATURES[certificate.signature],
    }))
    .reverse();
});
</script>

<template>
  <DetailSection :title>
    <div>
      <p v-if="chain.missingIssuer !== null" class="node missing soft" :title="visible(chain.missingIssuer)">
        <SafeText :text="chain.missingIssuer" class="truncate" />
        <span class="hint">{{ t('missing') }}</span>
      </p>
      <RovingFocusGroup role="tree" :aria-label="t('Chain')" orientation="vertical">
        <RovingFocusItem
          v-for="{ certificate, index, level, mark } in nodes"
          :key="index"
          :active="index === chosen"
          as-child
        >
          <div
            role="treeitem"
            class="node"
            :aria-level="level"
            :aria-selected="index === chosen"
            :style="{ marginLeft: `${Math.min(level - 1, DEEPEST_INDENT) * 14}px` }"
            @focus="chosen = index"
          >
            <SafeText :text="certificate.name" class="truncate" :title="visible(certificate.subject)" />
            <span v-if="index > 0 && certificate.notAfter < library.horizon.now" class="hint tone-danger">{{
              t('expired')
            }}</span>
            <span v-if="chain.unfitIssuers.includes(certificate.sha256)" class="hint tone-danger">{{
              t('had no right to issue')
            }}</span>
            <span
              v-else
              role="img"
              :aria-label="mark.label"
              :title="mark.label"
              class="mark"
              :class="mark.tone"
            >
              <component :is="mark.icon" :size="13" />
            </span>
          </div>
        </RovingFocusItem>
      </RovingFocusGroup>
    </div>
  </DetailSection>
</template>

<style scoped>
.node {
  display: flex;
  align-items: center;
  gap: 8px;
  height: 26px;
  padding: 0 8px 0 10px;
  border-left: 2px solid var(--accent-pale);
  border-radius: 0 5px 5px 0;
  outline-offset: -2px;
}

.missing {
  border-left: 2px dotted var(--line-strong);
}

[role='treeitem']:hover {
  background: var(--hover);
}

[aria-selected='true'] {
  border-color: var(--accent);
  font-weight: 600;
}

.mark {
  display: flex;
}
</style>
