<script setup lang="ts">
import { ref } from 'vue';
import { t } from '../../common/language/translate';
import { isWithdrawn } from '../../common/revocation';
import type { Addressee, EntryRow } from '../../preload/contract';
import { call } from '../bridge/call';
import FormDialog from '../dialogs/FormDialog.vue';
import { useSettings } from '../library/settings';
import { useToasts } from '../toasts/store';
import BaseButton from '../ui/BaseButton.vue';
import FormField from '../ui/FormField.vue';
import NoticeBox from '../ui/NoticeBox.vue';
import SelectField from '../ui/SelectField.vue';
import TextField from '../ui/TextField.vue';

const { entry, addressee } = defineProps<{ entry: EntryRow; addressee: Addressee }>();
const emit = defineEmits<{ close: [] }>();

function draft(): { subject: string; news: string } {
  const [{ holder }, date] = [addressee, useSettings().formats.longDate(entry.notAfter ?? '')];
  if (isWithdrawn(entry.revocation)) {
    return {
      subject: t('Your digital certificate can no longer be used'),
      news: t(
        'The issuer has revoked or suspended the digital certificate of {holder}. Please ask them for a new one.',
        { holder },
      ),
    };
  }
  if ((entry.notAfter ?? '') < new Date().toISOString()) {
    return {
      subject: t('Your digital certificate expired on {date}', { date }),
      news: t('The digital certificate of {holder} expired on {date}. Please renew it as soon as you can.', {
        holder,
        date,
      }),
    };
  }
  return {
    subject: t('Your digital certificate expires on {date}', { date }),
    news: t('The digital certificate of {holder} expires on {date}. Please renew it before then.', {
      holder,
      date,
    }),
  };
}

const first = draft();
const to = ref(addressee.addresses[0] ?? '');
const subject = ref(first.subject);
const body = ref(
  [
    t('Hello,'),
    first.news,
    t(
      'When you have the new file, please send it to us. Give us its password another way, such as by phone.',
    ),
    t('Thank you.'),
  ].join('\n\n'),
);

async function open(): Promise<void> {
  await call('reminder:open', { id: entry.id, to: to.value, subject: subject.value, body: body.value });
  emit('close');
}

async function copy(): Promise<void> {
  await call('clipboard:text', { text: `${subject.value}\n\n${body.value}` });
  useToasts().show(t('Copied the message.'));
}
</script>

<template>
  <FormDialog
    :title="t('Write to the client')"
    :description="t('Keyfold sends nothing. The message opens in your mail program, for you to send.')"
    :action="t('Open in mail program')"
    size="medium"
    :submit="open"
    @close="emit('close')"
  >
    <NoticeBox
      v-if="entry.replacedBy"
      tone="warning"
      :text="t('A newer certificate is in the library already.')"
    />
    <SelectField
      v-if="addressee.addresses.length"
      v-model="to"
      :label="t('To', { context: 'of an e-mail' })"
      :options="addressee.addresses.map((id) => ({ id, label: id }))"
    />
    <NoticeBox
      v-else
      :text="t('The certificate has no usable e-mail address. Add one in your mail program.')"
    />
    <TextField v-model="subject" :label="t('Subject', { context: 'of an e-mail' })" />
    <FormField v-slot="{ control }" :label="t('Message')">
      <textarea v-model="body" v-bind="control" rows="9" dir="auto" />
    </FormField>
    <template #aside
      ><BaseButton @click="copy">{{ t('Copy text') }}</BaseButton></template
    >
  </FormDialog>
</template>
