<script setup lang="ts">
import { KeyRound } from '@lucide/vue';
import { t } from '../../common/language/translate';
import { runEntryAction } from '../entries/actions';
</script>

<template>
  <p class="password">
    <KeyRound :size="14" class="soft" />
    <span>{{ t('Password remembered') }}</span>
    <button
      type="button"
      class="link"
      :aria-label="t('Copy password')"
      @click="runEntryAction('copy-password')"
    >
      {{ t('Copy') }}
    </button>
    <button
      type="button"
      class="link"
      :aria-label="t('Show password')"
      @click="runEntryAction('show-password')"
    >
      {{ t('Show') }}
    </button>
  </p>
</template>

<style scoped>
.password {
  display: flex;
  flex-wrap: wrap;
  align-items: center;
  gap: 2px 8px;
}

span {
  margin-right: 4px;
}
</style>
