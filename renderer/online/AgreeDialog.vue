<script setup lang="ts">
// Says whom a check asks and what they learn, before the first one.
import { t } from '../../common/language/translate';
import type { CheckPlan } from '../../preload/contract';
import FormDialog from '../dialogs/FormDialog.vue';
import { useSettings } from '../library/settings';
import CheckBox from '../ui/CheckBox.vue';
import SafeText from '../ui/SafeText.vue';

const { plan } = defineProps<{ plan: CheckPlan; action: string }>();
const emit = defineEmits<{ close: [agreed?: true] }>();
const settings = useSettings();

const groups = [
  {
    hosts: plan.responders,
    text: t('These servers learn your internet address and which certificate you ask about:'),
  },
  {
    hosts: plan.downloads,
    text: t('These servers learn your internet address and which issuer’s list or certificate you download:'),
  },
].filter(({ hosts }) => hosts.length > 0);

async function submit(): Promise<void> {
  await settings.change({ agreedToChecks: true });
  emit('close', true);
}
</script>

<template>
  <FormDialog
    :title="t('Ask the issuers over the internet?')"
    :description="
      t('An issuer can cancel (revoke) a certificate before it expires. To find out, Keyfold must ask.')
    "
    size="medium"
    :action
    :submit
    @close="emit('close')"
  >
    <div v-for="{ hosts, text } in groups" :key="text" class="stack tight">
      <p>{{ text }}</p>
      <ul class="cluster">
        <li v-for="host in hosts" :key="host" class="chip"><SafeText :text="host" class="truncate" /></li>
      </ul>
    </div>
    <p v-if="!groups.length">{{ t('These certificates name no server to ask.') }}</p>
    <p class="hint">
      {{
        t(
          'No key, password or note leaves this computer. The questions are usually not encrypted, so your network can see them too. A server may pass Keyfold on to another, and other certificates may name others.',
        )
      }}
    </p>
    <CheckBox
      :label="t('Also ask servers inside my own network (for a company’s own certificates)')"
      :model-value="settings.values?.allowPrivateAddresses ?? false"
      @update:model-value="settings.change({ allowPrivateAddresses: $event })"
    />
  </FormDialog>
</template>
