<script setup lang="ts">
import { t } from '../../common/language/translate';
import { useBackground } from '../background/store';
import { useSettings } from '../library/settings';
import CheckBox from '../ui/CheckBox.vue';
import SettingRow from './SettingRow.vue';

const settings = useSettings();
const background = useBackground();
// The system's own settings can change the login item.
void background.load();
</script>

<template>
  <SettingRow
    v-if="background.values"
    :title="t('With the window closed')"
    :text="t('Keyfold warns only while it runs.')"
  >
    <div class="stack tight">
      <CheckBox
        :label="
          settings.info?.platform === 'darwin'
            ? t('Keep running in the menu bar')
            : t('Keep running in the tray')
        "
        :model-value="background.values.keepRunning"
        @update:model-value="background.change({ keepRunning: $event })"
      />
      <CheckBox
        v-if="background.values.startAtLogin !== null"
        :label="t('Start when I log in')"
        :model-value="background.values.startAtLogin"
        @update:model-value="background.change({ startAtLogin: $event })"
      />
    </div>
  </SettingRow>
</template>
