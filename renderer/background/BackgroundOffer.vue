<script setup lang="ts">
import { computed } from 'vue';
import { t } from '../../common/language/translate';
import { useSettings } from '../library/settings';
import { useToasts } from '../toasts/store';
import NoticeBox from '../ui/NoticeBox.vue';
import { useBackground } from './store';

const background = useBackground();
const settings = useSettings();
const text = computed(() =>
  settings.info?.platform === 'darwin'
    ? t('Keyfold warns only while it runs. It can stay in the menu bar, and start when you log in.')
    : t('Keyfold warns only while it runs. It can stay in the tray, and start when you log in.'),
);

async function accept(): Promise<void> {
  await background.change({ keepRunning: true, startAtLogin: true });
  useToasts().show(t('Keyfold will warn you with its window closed. You can change this in Settings.'));
}
</script>

<template>
  <NoticeBox :text>
    <template #actions>
      <button type="button" class="link" @click="accept">{{ t('Keep it running') }}</button>
      <button type="button" class="link" @click="background.change({ keepRunning: false })">
        {{ t('No, thanks') }}
      </button>
    </template>
  </NoticeBox>
</template>
