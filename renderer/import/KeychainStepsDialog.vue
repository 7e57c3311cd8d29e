<script setup lang="ts">
// macOS's own tool exports every key or none, with a prompt for each, so the user takes out the one they want.
import { t } from '../../common/language/translate';
import BaseDialog from '../dialogs/BaseDialog.vue';
import BaseButton from '../ui/BaseButton.vue';

defineProps<{ canAddCertificates: boolean }>();
const emit = defineEmits<{ close: [choice?: 'import' | 'certificates'] }>();
</script>

<template>
  <BaseDialog
    :title="t('Copy from Keychain Access')"
    :description="t('macOS hands a private key only to you. It takes four steps.')"
    size="medium"
    @close="emit('close')"
    @submit="emit('close', 'import')"
  >
    <ol class="stack tight">
      <li>{{ t('Press Command-Space, type “Keychain Access” and open it.') }}</li>
      <li>{{ t('Choose the login keychain, then My Certificates, and select the certificate.') }}</li>
      <li>{{ t('Choose File ▸ Export Items, keep the format .p12, and give the file a password.') }}</li>
      <li>{{ t('Import that file here.') }}</li>
    </ol>
    <p class="hint">
      {{
        t(
          'If macOS does not offer .p12 or refuses the export, the key cannot leave this Mac. Keyfold can still watch the certificate’s expiry.',
        )
      }}
    </p>
    <template #aside>
      <button v-if="canAddCertificates" type="button" class="link" @click="emit('close', 'certificates')">
        {{ t('Only watch the expiry…') }}
      </button>
    </template>
    <template #buttons>
      <BaseButton @click="emit('close')">{{ t('Close') }}</BaseButton>
      <BaseButton type="submit" variant="primary" data-autofocus>{{ t('Import the file…') }}</BaseButton>
    </template>
  </BaseDialog>
</template>

<style scoped>
ol {
  padding-left: 20px;
  list-style: decimal;
}
</style>
