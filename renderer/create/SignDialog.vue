<script setup lang="ts">
import { computed, ref } from 'vue';
import { t, translated } from '../../common/language/translate';
import type { AuthorityView, EntryRow, Purpose, RequestChoices, RequestReview } from '../../preload/contract';
import { call } from '../bridge/call';
import FormDialog from '../dialogs/FormDialog.vue';
import FactList from '../facts/FactList.vue';
import { useSelection } from '../list/selection';
import { withSourcePassword } from '../security/secrets';
import { splitAltNames } from '../../common/lists';
import { useToasts } from '../toasts/store';
import NoticeBox from '../ui/NoticeBox.vue';
import AltNamesField from './AltNamesField.vue';
import DaysField from './DaysField.vue';
import { BLANK_FORM, useDrafts } from './drafts';
import FormColumns from './FormColumns.vue';
import { useFieldProblems } from './problems';
import PurposeField from './PurposeField.vue';
import RequestedExtensions from './RequestedExtensions.vue';
import SignerField from './SignerField.vue';

const [ALT_NAMES, PURPOSES] = ['2.5.29.17', '2.5.29.37'];

const { entry, review, authorities } = defineProps<{
  entry: EntryRow;
  review: RequestReview;
  authorities: [AuthorityView, ...AuthorityView[]];
}>();
const emit = defineEmits<{ close: [] }>();
const drafts = useDrafts();

const named = (wanted: string): AuthorityView =>
  authorities.find(({ id }) => id === wanted) ?? authorities[0];
const signedBy = ref(named(drafts.lastSigner).id);
const authority = computed(() => named(signedBy.value));
const copy = ref(review.extensions.filter(({ copying }) => copying === 'usual').map(({ oid }) => oid));
const purposes = ref<Purpose[]>(review.asksToBeAuthority ? [] : ['client']);
const altNames = ref<string[]>([]);
const days = ref(BLANK_FORM.days);

const choices = computed<RequestChoices>(() => ({
  copy: [...copy.value],
  purposes: copy.value.includes(PURPOSES) ? [] : [...purposes.value],
  altNames: copy.value.includes(ALT_NAMES) ? [] : altNames.value.flatMap(splitAltNames),
  days: Number(days.value),
}));
const { problems, attempt } = useFieldProblems(['purposes', 'altNames', 'days'], () => choices.value);

const facts = [
  { label: t('For', { context: 'whom a certificate is for' }), lines: [review.subject] },
  { label: t('Key'), lines: [translated(review.keyLabel)] },
];

async function sign(): Promise<void> {
  const order = { id: entry.id, choices: choices.value, signedBy: signedBy.value };
  const { id } = await withSourcePassword([authority.value], (sourcePasswords) =>
    call('create:sign', { ...order, sourcePasswords }),
  );
  drafts.lastSigner = order.signedBy;
  await useSelection().reveal([id]);
  useToasts().show(
    entry.hasKey
      ? t('Signed the request.')
      : t('Signed the request. Export the certificate for whoever asked.'),
  );
  emit('close');
}
</script>

<template>
  <FormDialog
    :title="t('Sign “{name}”', { name: entry.name })"
    :description="
      t('Your authority vouches for all that is ticked here. Sign only if you know who sent the request.')
    "
    :action="t('Sign')"
    size="large"
    :submit="() => attempt(sign)"
    @close="emit('close')"
  >
    <FormColumns>
      <div class="stack">
        <FactList :facts />
        <NoticeBox
          v-if="review.asksToBeAuthority"
          tone="warning"
          :text="
            t(
              'This request asks for the right to sign other certificates. It gets that only with the purpose “Authority”.',
            )
          "
        />
        <RequestedExtensions v-model="copy" :extensions="review.extensions" />
        <AltNamesField v-if="!copy.includes(ALT_NAMES)" v-model="altNames" :error="problems.altNames" />
      </div>
      <div class="stack">
        <SignerField v-model="signedBy" :authorities />
        <DaysField v-model="days" :authority :error="problems.days" />
        <PurposeField v-if="!copy.includes(PURPOSES)" v-model="purposes" :error="problems.purposes" />
        <p v-else class="hint">
          {{ t('The purposes are the request’s. To choose others, untick its extended key usage.') }}
        </p>
      </div>
    </FormColumns>
  </FormDialog>
</template>
