<script setup lang="ts">
import { ref } from 'vue';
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
    title="Recovery key"
    description="It opens this library if the keychain is lost or the library password forgotten, on another computer too."
    action="I have stored it"
    :disabled="!taken"
    :submit
    @close="emit('close')"
  >
    <template v-if="library.status?.protection">
      <SecretButtons :secret="{ kind: 'recovery-key' }" name="recovery key" @taken="taken = true" />
      <NoticeBox
        tone="warning"
        text="With it, anyone who has the library’s files has your private keys. Keep it in a password manager or on paper, away from this computer."
      />
    </template>
    <NoticeBox v-else text="There is none yet. It is made with the library, when you add the first file." />
  </FormDialog>
</template>
