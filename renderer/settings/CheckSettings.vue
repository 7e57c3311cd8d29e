<script setup lang="ts">
import { ref } from 'vue';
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
    <SettingRow title="Revocation check" text="Asks the issuers whether they have cancelled a certificate.">
      <CheckBox
        :key="attempts"
        label="Check daily"
        :model-value="settings.values.checkDaily"
        @update:model-value="setDaily"
      />
    </SettingRow>
    <SettingRow title="Company issuers" text="A check may also ask servers inside your own network.">
      <CheckBox
        label="Allow them"
        :model-value="settings.values.allowPrivateAddresses"
        @update:model-value="settings.change({ allowPrivateAddresses: $event })"
      />
    </SettingRow>
  </template>
</template>
