<script setup lang="ts">
import { KeyRound } from '@lucide/vue';
import { runEntryAction } from '../entries/actions';
</script>

<template>
  <p class="password">
    <KeyRound :size="14" class="soft" />
    <span>Password remembered</span>
    <button type="button" class="link" aria-label="Copy password" @click="runEntryAction('copy-password')">
      Copy
    </button>
    <button type="button" class="link" aria-label="Show password" @click="runEntryAction('show-password')">
      Show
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
