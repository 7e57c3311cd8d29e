<script setup lang="ts">
import { computed } from 'vue';
import { t } from '../../common/language/translate';
import BaseDialog from '../dialogs/BaseDialog.vue';
import { openDialog } from '../dialogs/store';
import { useSettings } from '../library/settings';
import { useLibrary } from '../library/store';
import LibraryPasswordDialog from '../security/LibraryPasswordDialog.vue';
import { backUp, restore, verify } from '../security/maintenance';
import RecoveryKeyDialog from '../security/RecoveryKeyDialog.vue';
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
  if (lastBackupAt === null) return t('The whole library in one encrypted file. None has been made yet.');
  const date = settings.formats.longDate(lastBackupAt);
  return changes === 0
    ? t('The last was made on {date}. No entry has been added or edited since.', { date })
    : t(
        'The last was made on {date}. It lacks {changes, plural, one {# later change} other {# later changes}}.',
        { date, changes },
      );
});
const editPassword = (purpose: 'set' | 'change' | 'remove'): unknown =>
  openDialog(LibraryPasswordDialog, { purpose });
</script>

<template>
  <BaseDialog :title="t('Settings')" size="medium" @close="emit('close')">
    <LanguageSetting />
    <template v-if="settings.values">
      <SettingRow
        :title="t('Warning period')"
        :text="t('How long before its expiry a certificate is flagged: at most a third of its lifetime.')"
      >
        <NumberSetting
          :label="t('Warning period in days')"
          :unit="t('days')"
          :value="settings.values.warningDays"
          :min="1"
          :max="3650"
          @change="settings.change({ warningDays: $event })"
        />
      </SettingRow>
      <SettingRow :title="t('Expiry notification')" :text="t('One a day at most, summing up what expires.')">
        <CheckBox
          :label="t('Notify me')"
          :model-value="settings.values.notifyOfExpiry"
          @update:model-value="settings.change({ notifyOfExpiry: $event })"
        />
      </SettingRow>
      <BackgroundSetting />
      <CheckSettings />
      <template v-if="library.status?.protection === 'password'">
        <SettingRow :title="t('Library password')" :text="t('A password protects your keys.')">
          <BaseButton @click="editPassword('change')">{{ t('Change…') }}</BaseButton>
          <BaseButton @click="editPassword('remove')">{{ t('Remove…') }}</BaseButton>
        </SettingRow>
        <NoticeBox
          v-if="library.status.keychainItemLeft"
          tone="warning"
          :text="
            t(
              'The keychain could not be reached, so it may still hold the library key. Keyfold tries to remove it at each unlock.',
            )
          "
        />
        <SettingRow
          :title="t('Lock when idle')"
          :text="t('0 is never. Sleep and the screen lock always lock Keyfold.')"
        >
          <NumberSetting
            :label="t('Lock after idle minutes')"
            :unit="t('minutes')"
            :value="settings.values.lockAfterMinutes"
            :min="0"
            :max="1440"
            @change="settings.change({ lockAfterMinutes: $event })"
          />
        </SettingRow>
      </template>
      <SettingRow
        v-else
        :title="t('Library password')"
        :text="t('None is set: the system keychain protects your keys.')"
      >
        <BaseButton @click="editPassword('set')">{{ t('Set a password…') }}</BaseButton>
      </SettingRow>
    </template>
    <SettingRow
      :title="t('Recovery key')"
      :text="library.status?.recoveryKeySaved ? t('You have stored it.') : t('You have not stored it yet.')"
    >
      <BaseButton :disabled="!exists" @click="openDialog(RecoveryKeyDialog, {})">{{
        t('Recovery key…')
      }}</BaseButton>
    </SettingRow>
    <SettingRow :title="t('Backup')" :text="lastBackup">
      <BaseButton :disabled="!exists" @click="backUp">{{ t('Back up…') }}</BaseButton>
      <BaseButton @click="restore">{{ t('Restore…') }}</BaseButton>
    </SettingRow>
    <SettingRow :title="t('Integrity')" :text="t('Checks every stored file for damage.')">
      <BaseButton :disabled="!exists" @click="verify">{{ t('Verify now') }}</BaseButton>
    </SettingRow>
    <template #aside
      ><span class="hint">Keyfold {{ settings.info?.version }}</span></template
    >
    <template #buttons>
      <BaseButton variant="primary" data-autofocus @click="emit('close')">{{ t('Done') }}</BaseButton>
    </template>
  </BaseDialog>
</template>
