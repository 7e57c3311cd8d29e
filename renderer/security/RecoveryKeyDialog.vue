<script setup lang="ts">
import { ref } from 'vue';
import { t } from '../../common/language/translate';
import { call } from '../bridge/call';
import FormDialog from '../dialogs/FormDialog.vue';
import { useLibrary } from '../library/store';
import NoticeBox from '../ui/NoticeBox.vue';
import SecretButtons from './SecretButtons.vue';

const emit = defineEmits<{ close: [] }>();
const library = useLibrary();
const taken = ref(library.status?.recoveryKeySaved ?? false);

async function submit(): Promise<void> {
  await call('library:confirm-recovery-key');
  await library.refresh();
  emit('close');
}
</script>

<template>
  <FormDialog
    :title="t('Recovery key')"
    :description="t('A spare key to your library: a line of letters and digits that Keyfold made for you.')"
    :action="t('I have stored it')"
    :disabled="!taken"
    :submit
    @close="emit('close')"
  >
    <template v-if="library.status?.protection">
      <p v-if="library.status.protection === 'keychain'">
        {{
          t(
            'Keyfold stores your private keys encrypted, and your account on this computer opens them for you. After a reset of that account, a new system or a move to another computer, only the recovery key opens them.',
          )
        }}
      </p>
      <p v-else>
        {{
          t(
            'Keyfold stores your private keys encrypted, and your library password opens them. If you forget it, only the recovery key opens them.',
          )
        }}
      </p>
      <p>{{ t('Nobody can send it to you later, so store it now. It does not replace a backup.') }}</p>
      <SecretButtons :secret="{ kind: 'recovery-key' }" kind="recovery-key" @taken="taken = true" />
      <NoticeBox
        tone="warning"
        :text="
          t(
            'With it, anyone who has the library’s files has your private keys. Keep it in a password manager or on paper, away from this computer.',
          )
        "
      />
    </template>
    <NoticeBox
      v-else
      :text="t('There is none yet. It is made with the library, when you add the first file.')"
    />
  </FormDialog>
</template>
