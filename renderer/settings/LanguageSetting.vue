<script setup lang="ts">
import { ref } from 'vue';
import { LANGUAGES, type LanguageChoice } from '../../common/language/choice';
import { t } from '../../common/language/translate';
import { call } from '../bridge/call';
import { reportError } from '../toasts/store';
import SettingRow from './SettingRow.vue';

const choice = ref<LanguageChoice>('system');
call('app:language').then((view) => (choice.value = view.choice), reportError);
</script>

<template>
  <SettingRow :title="t('Language')" :text="t('The translations are model-translated.')">
    <select
      v-model="choice"
      class="control"
      :aria-label="t('Language')"
      @change="call('app:set-language', { choice })"
    >
      <option value="system">{{ t('Same as the system') }}</option>
      <option v-for="(name, id) in LANGUAGES" :key="id" :value="id" :lang="id" translate="no">
        {{ name }}
      </option>
    </select>
  </SettingRow>
</template>
