<script setup lang="ts">
import { FileKey, FileLock, FileX, X } from '@lucide/vue';
import { t, translated } from '../../common/language/translate';
import type { AssemblyView } from '../../preload/contract';
import { needsPassword } from '../bridge/invoke';
import { visible } from '../text/visible';
import BaseButton from '../ui/BaseButton.vue';
import IconButton from '../ui/IconButton.vue';
import SafeText from '../ui/SafeText.vue';

defineProps<{ files: AssemblyView['files']; dragging: boolean }>();
defineEmits<{ pick: []; remove: [id: number]; unlock: [id: number] }>();
</script>

<template>
  <div class="zone" :class="{ dragging }">
    <ul v-if="files.length" :aria-label="t('Files')">
      <li v-for="{ id, name, holds, error } in files" :key="id">
        <component
          :is="needsPassword(error) ? FileLock : error ? FileX : FileKey"
          :size="18"
          :stroke-width="1.6"
          class="soft"
        />
        <div class="text">
          <SafeText :text="name" class="truncate" />
          <p v-if="needsPassword(error)" class="hint">{{ t('Needs a password') }}</p>
          <p v-else class="hint" :class="{ 'tone-danger': error }">
            {{ visible(translated(error?.message ?? holds)) }}
          </p>
        </div>
        <button v-if="needsPassword(error)" type="button" class="link" @click="$emit('unlock', id)">
          {{ t('Enter password…') }}
        </button>
        <IconButton
          :icon="X"
          :label="t('Remove {fileName}', { fileName: visible(name) })"
          @click="$emit('remove', id)"
        />
      </li>
    </ul>
    <div class="add" :class="{ alone: !files.length }">
      <span class="soft">{{ t('You can drop files here.') }}</span>
      <BaseButton data-autofocus @click="$emit('pick')">{{ t('Add files…') }}</BaseButton>
    </div>
  </div>
</template>

<style scoped>
.zone {
  border: 1.5px dashed var(--line-strong);
  border-radius: var(--radius);
}

.dragging {
  border-color: var(--accent-text);
  background: var(--selected);
}

li,
.add {
  display: flex;
  align-items: center;
  gap: 10px;
  padding: 7px 10px;
}

li {
  border-bottom: 1px solid var(--line);
}

.text {
  flex: 1;
  min-width: 0;
}

.add {
  justify-content: center;
}

.alone {
  height: 120px;
}
</style>
