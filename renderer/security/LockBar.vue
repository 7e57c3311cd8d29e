<script setup lang="ts">
import { Lock } from '@lucide/vue';
import { t } from '../../common/language/translate';
import BaseButton from '../ui/BaseButton.vue';
import { askToUnlock } from './access-prompts';
</script>

<template>
  <section class="lock-bar" :aria-label="t('Locked')">
    <Lock :size="16" />
    <p>
      {{
        t('Keyfold is locked. You can look at the list, but nothing can be changed and no key can be used.')
      }}
    </p>
    <BaseButton @click="askToUnlock">{{ t('Enter the password…') }}</BaseButton>
  </section>
</template>

<style scoped>
.lock-bar {
  display: flex;
  flex: none;
  align-items: center;
  gap: 10px;
  padding: 7px 16px;
  background: var(--text);
}

svg,
p {
  color: var(--surface);
}

p {
  flex: 1;
  font-weight: 500;
}
</style>
