<script setup lang="ts">
import { computed } from 'vue';
import BaseDialog from '../dialogs/BaseDialog.vue';
import { openDialog } from '../dialogs/store';
import { useSettings } from '../library/settings';
import { useLibrary } from '../library/store';
import LibraryPasswordDialog from '../security/LibraryPasswordDialog.vue';
import { backUp, restore, verify } from '../security/maintenance';
import RecoveryKeyDialog from '../security/RecoveryKeyDialog.vue';
import { counted } from '../text/words';
import BaseButton from '../ui/BaseButton.vue';
import CheckBox from '../ui/CheckBox.vue';
import NoticeBox from '../ui/NoticeBox.vue';
import BackgroundSetting from './BackgroundSetting.vue';
import LanguageSetting from './LanguageSetting.vue';
import CheckSettings from './CheckSettings.vue';
import NumberSetting from './NumberSetting.vue';
import SettingRow from './SettingRow.vue';

const emit = defineEmits<{ close: [] }>();
const library = useLibrary();
const settings = useSettings();
const exists = computed(() => Boolean(library.status?.protection));
const lastBackup = computed(() => {
  const { lastBackupAt = null, changesSinceBackup: changes = 0 } = library.status ?? {};
  if (lastBackupAt === null) return 'The whole library in one encrypted file. None has been made yet.';
  const date = settings.formats.longDate(lastBackupAt);
  return changes === 0
    ? `The last was made on ${date}. No entry has been added or edited since.`
    : `The last was made on ${date}. It lacks ${counted(changes, 'later change')}.`;
});
const editPassword = (purpose: 'set' | 'change' | 'remove'): unknown =>
  openDialog(LibraryPasswordDialog, { purpose });
</script>

<template>
  <BaseDialog title="Settings" size="medium" @close="emit('close')">
    <LanguageSetting />
    <template v-if="settings.values">
      <SettingRow
        title="Warning period"
        text="How long before its expiry a certificate is flagged: at most a third of its lifetime."
      >
        <NumberSetting
          label="Warning period in days"
          unit="days"
          :value="settings.values.warningDays"
          :min="1"
          :max="3650"
          @change="settings.change({ warningDays: $event })"
        />
      </SettingRow>
      <SettingRow title="Expiry notification" text="One a day at most, summing up what expires.">
        <CheckBox
          label="Notify me"
          :model-value="settings.values.notifyOfExpiry"
          @update:model-value="settings.change({ notifyOfExpiry: $event })"
        />
      </SettingRow>
      <BackgroundSetting />
      <CheckSettings />
      <template v-if="library.status?.protection === 'password'">
        <SettingRow title="Library password" text="A password protects your keys.">
          <BaseButton @click="editPassword('change')">Change…</BaseButton>
          <BaseButton @click="editPassword('remove')">Remove…</BaseButton>
        </SettingRow>
        <NoticeBox
          v-if="library.status.keychainItemLeft"
          tone="warning"
          text="The keychain could not be reached, so it may still hold the library key. Keyfold tries to remove it at each unlock."
        />
        <SettingRow title="Lock when idle" text="0 is never. Sleep and the screen lock always lock Keyfold.">
          <NumberSetting
            label="Lock after idle minutes"
            unit="minutes"
            :value="settings.values.lockAfterMinutes"
            :min="0"
            :max="1440"
            @change="settings.change({ lockAfterMinutes: $event })"
          />
        </SettingRow>
      </template>
      <SettingRow v-else title="Library password" text="None is set: the system keychain protects your keys.">
        <BaseButton @click="editPassword('set')">Set a password…</BaseButton>
      </SettingRow>
    </template>
    <SettingRow
      title="Recovery key"
      :text="library.status?.recoveryKeySaved ? 'You have stored it.' : 'You have not stored it yet.'"
    >
      <BaseButton :disabled="!exists" @click="openDialog(RecoveryKeyDialog, {})">Recovery key…</BaseButton>
    </SettingRow>
    <SettingRow title="Backup" :text="lastBackup">
      <BaseButton :disabled="!exists" @click="backUp">Back up…</BaseButton>
      <BaseButton @click="restore">Restore…</BaseButton>
    </SettingRow>
    <SettingRow title="Integrity" text="Checks every stored file for damage.">
      <BaseButton :disabled="!exists" @click="verify">Verify now</BaseButton>
    </SettingRow>
    <template #aside
      ><span class="hint">Keyfold {{ settings.info?.version }}</span></template
    >
    <template #buttons>
      <BaseButton variant="primary" data-autofocus @click="emit('close')">Done</BaseButton>
    </template>
  </BaseDialog>
</template>
