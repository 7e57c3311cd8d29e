<script setup lang="ts">
import { ref } from 'vue';
import { t } from '../../common/language/translate';
import { useSettings } from '../library/settings';
import { setDailyChecks } from '../online/check';
import CheckBox from '../ui/CheckBox.vue';
import SettingRow from './SettingRow.vue';

const settings = useSettings();
/** Draws the box anew, since the user may tick it and then decline. */
const attempts = ref(0);

async function setDaily(isOn: boolean): Promise<void> {
  await setDailyChecks(isOn).finally(() => settings.values?.checkDaily === isOn || attempts.value++);
}
</script>

<template>
  <template v-if="settings.values">
    <SettingRow
      :title="t('Revocation check')"
      :text="t('Asks the issuers whether they have cancelled a certificate.')"
    >
      <CheckBox
        :key="attempts"
        :label="t('Check daily')"
        :model-value="settings.values.checkDaily"
        @update:model-value="setDaily"
      />
    </SettingRow>
    <SettingRow
      :title="t('Company issuers')"
      :text="t('A check may also ask servers inside your own network.')"
    >
      <CheckBox
        :label="t('Allow them')"
        :model-value="settings.values.allowPrivateAddresses"
        @update:model-value="settings.change({ allowPrivateAddresses: $event })"
      />
    </SettingRow>
  </template>
</template>
