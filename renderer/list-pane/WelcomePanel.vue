<script setup lang="ts">
import { FileKey } from '@lucide/vue';
import { t } from '../../common/language/translate';
import { COMMANDS } from '../commands/commands';
import BaseButton from '../ui/BaseButton.vue';
import EmptyState from '../ui/EmptyState.vue';
</script>

<template>
  <EmptyState
    class="welcome"
    :icon="FileKey"
    :title="t('Drop your certificates here')"
    :text="
      t(
        'Keyfold opens PFX, P12, PEM, JKS and key files, also by the folder or in a ZIP. You can paste one too. Everything stays on this computer, with the keys encrypted.',
      )
    "
  >
    <BaseButton variant="primary" @click="COMMANDS['import-files']">{{ t('Choose files…') }}</BaseButton>
    <BaseButton @click="COMMANDS['import-folder']">{{ t('Choose a folder…') }}</BaseButton>
    <BaseButton @click="COMMANDS.restore">{{ t('Restore a backup…') }}</BaseButton>
  </EmptyState>
</template>

<style scoped>
.welcome {
  margin: 8px 16px 16px;
  border: 1.5px dashed var(--line-strong);
  border-radius: 12px;
}
</style>
