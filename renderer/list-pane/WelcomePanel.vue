<script setup lang="ts">
import { FileKey } from '@lucide/vue';
import { COMMANDS } from '../commands/commands';
import BaseButton from '../ui/BaseButton.vue';
import EmptyState from '../ui/EmptyState.vue';
</script>

<template>
  <EmptyState
    class="welcome"
    :icon="FileKey"
    title="Drop your certificates here"
    text="Keyfold opens PFX, P12, PEM, JKS and key files, also by the folder or in a ZIP. You can paste one too. Everything stays on this computer, with the keys encrypted."
  >
    <BaseButton variant="primary" @click="COMMANDS['import-files']">Choose files…</BaseButton>
    <BaseButton @click="COMMANDS['import-folder']">Choose a folder…</BaseButton>
    <BaseButton @click="COMMANDS.restore">Restore a backup…</BaseButton>
  </EmptyState>
</template>

<style scoped>
.welcome {
  margin: 8px 16px 16px;
  border: 1.5px dashed var(--line-strong);
  border-radius: 12px;
}
</style>
