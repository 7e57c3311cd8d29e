<script setup lang="ts">
import { computed } from 'vue';
import { daysUntil } from '../../common/days';
import { standingOf } from '../../common/expiry';
import { t, translated } from '../../common/language/translate';
import type { EntryDetails } from '../../preload/contract';
import { importReply } from '../create/awaited-file';
import { hasOwnAuthority, isIssuedHere } from '../create/issuing';
import { openDialog } from '../dialogs/store';
import { runEntryAction } from '../entries/actions';
import CompareDialog from '../entries/CompareDialog.vue';
import { answerFor, doubtsAmong, type Pair } from '../entries/replacement';
import { useSettings } from '../library/settings';
import { useLibrary } from '../library/store';
import { useSelection } from '../list/selection';
import { copyIntoKeyfold } from '../import/from-store';
import { useSystemStore } from '../system/store';
import { visible } from '../text/visible';
import type { MenuItem } from '../ui/menu';
import NoticeBox from '../ui/NoticeBox.vue';
import type { Tone } from '../ui/tones';

interface Notice {
  tone: Tone;
  /** A first sentence, in bold. */
  lead?: string;
  text?: string;
  actions?: MenuItem[];
}

const { details } = defineProps<{ details: EntryDetails }>();
const library = useLibrary();
const selection = useSelection();
const settings = useSettings();
const system = useSystemStore();

const keepCurrent = (keptCurrent: boolean): Promise<void> => library.edit([details.row], { keptCurrent });

function replacedNotice(newerId: string): Notice {
  const until = library.byId.get(newerId)?.notAfter;
  return {
    tone: 'info',
    lead: until
      ? t('Replaced by a newer certificate, valid until {date}.', { date: settings.formats.longDate(until) })
      : t('Replaced by another entry.'),
    actions: [
      { label: t('Show it'), run: () => selection.reveal([newerId]) },
      { label: t('Compare'), run: () => openDialog(CompareDialog, { ids: [details.row.id, newerId] }) },
      { label: t('Not replaced'), run: () => keepCurrent(true) },
    ],
  };
}

function doubtNotice(pair: Pair): Notice {
  const { older, newer } = pair;
  const until = settings.formats.longDate(newer.notAfter ?? '');
  return {
    tone: 'info',
    text: [
      t('Does “{name}”, valid until {until}, replace this one?', { name: newer.name, until }),
      ...older.differences.map(translated),
    ].join(' '),
    actions: [
      { label: t('Yes, it is replaced'), run: () => answerFor([pair], true) },
      { label: t('No, both are in use'), run: () => answerFor([pair], false) },
      { label: t('Compare'), run: () => openDialog(CompareDialog, { ids: [older.id, newer.id] }) },
    ],
  };
}

function expiryNotice(notAfter: string, expired: boolean): Notice {
  const { row, pendingRenewal } = details;
  const renewal = pendingRenewal
    ? t('A renewal has been requested.')
    : row.keptCurrent || row.mayBeReplacedBy
      ? ''
      : t('No renewal is in the library yet.');
  const action = pendingRenewal
    ? { label: t('Show the request'), run: () => selection.reveal([pendingRenewal]) }
    : { label: t('Renew…'), run: () => runEntryAction('renew') };
  const [days, date] = [Math.abs(daysUntil(notAfter, library.now)), settings.formats.longDate(notAfter)];
  const write = { label: t('Write to the client…'), run: () => runEntryAction('write-to-client') };
  return {
    tone: expired ? 'danger' : 'warning',
    lead: expired
      ? t(
          '{days, plural, =0 {Expired today} =1 {Expired yesterday} other {Expired # days ago}}, on {date}.',
          { days, date },
        )
      : t('{days, plural, =0 {Expires today} =1 {Expires tomorrow} other {Expires in # days}}, on {date}.', {
          days,
          date,
        }),
    text: renewal,
    actions: [...(row.kind === 'identity' || isIssuedHere(row) ? [action] : []), write],
  };
}

function* list(): Generator<Notice> {
  const { row, warnings } = details;
  if (row.trashedAt)
    return yield {
      tone: 'info',
      lead: t('In the trash since {date}.', { date: settings.formats.longDate(row.trashedAt) }),
    };
  if (row.replacedBy) return yield replacedNotice(row.replacedBy);

  const standing = standingOf(row, library.horizon);
  if (row.notAfter && (standing === 'expired' || standing === 'expiring'))
    yield expiryNotice(row.notAfter, standing === 'expired');
  yield* doubtsAmong([row]).map(doubtNotice);
  if (row.sha256 && !row.hasKey && system.installed.has(row.id)) {
    const target = { name: row.name, fingerprint: row.sha256, isWatched: true };
    yield {
      tone: 'warning',
      text: t(
        'Keyfold has only the certificate. Its key is in the system store or on a smart card, and not in Keyfold’s backups.',
      ),
      actions: [{ label: t('Try to copy the key…'), run: () => copyIntoKeyfold([target]) }],
    };
  }
  if (row.kind === 'request') {
    yield {
      tone: 'info',
      lead: t('Awaiting certificate.'),
      text: t('Send the request to your certificate authority, then import its reply.'),
      actions: [{ label: t('Import the reply…'), run: () => importReply(row) }],
    };
  }
  if (row.kind === 'request' && hasOwnAuthority()) {
    yield {
      tone: 'info',
      text: t('One of your own authorities can sign this request.'),
      actions: [{ label: t('Sign…'), run: () => runEntryAction('sign') }],
    };
  }
  if (row.keptCurrent) {
    yield {
      tone: 'info',
      text: t('You marked this entry as not replaced.'),
      actions: [{ label: t('Undo'), run: () => keepCurrent(false) }],
    };
  }
  for (const { message } of warnings) yield { tone: 'warning', text: translated(message) };
}

const notices = computed(() => [...list()]);
</script>

<template>
  <NoticeBox v-for="({ tone, lead, text, actions }, index) in notices" :key="index" :tone>
    <strong v-if="lead">{{ lead }}</strong> {{ visible(text ?? '') }}
    <template v-if="actions?.length" #actions>
      <button v-for="{ label, run } in actions" :key="label" type="button" class="link" @click="run()">
        {{ label }}
      </button>
    </template>
  </NoticeBox>
</template>

<style scoped>
strong {
  font-weight: 600;
}
</style>
