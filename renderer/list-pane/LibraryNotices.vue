<script setup lang="ts">
import { computed, reactive } from 'vue';
import { t } from '../../common/language/translate';
import BackgroundOffer from '../background/BackgroundOffer.vue';
import { useBackground } from '../background/store';
import { COMMANDS } from '../commands/commands';
import { openDialog } from '../dialogs/store';
import ReplacementQuestions from '../entries/ReplacementQuestions.vue';
import { idsOf, useLibrary } from '../library/store';
import { useList } from '../list/store';
import { showDamagedFiles } from '../security/maintenance';
import { swapInstalled } from '../system/operations';
import { useSystemStore } from '../system/store';
import NoticeBox from '../ui/NoticeBox.vue';
import type { Tone } from '../ui/tones';

interface Notice {
  tone: Tone;
  text: string;
  action: string;
  run: () => unknown;
  /** Set if it can be put off until the next start. */
  dismissAs?: string;
}

const CHANGES_WORTH_A_BACKUP = 25;

const library = useLibrary();
const list = useList();
const system = useSystemStore();
const dismissed = reactive(new Set<string>());

function* pending(): Generator<Notice> {
  const { failure, status } = library;
  if (failure) yield { tone: 'danger', text: failure, action: t('Try again'), run: library.refresh };
  if (system.failure && list.view === 'installed') {
    yield { tone: 'warning', text: system.failure, action: t('Try again'), run: system.refresh };
  }
  if (status?.damaged.length) {
    yield {
      tone: 'danger',
      text: t(
        '{count, plural, one {# file in the library cannot be read.} other {# files in the library cannot be read.}} The rest is not affected.',
        { count: status.damaged.length },
      ),
      action: t('Show details'),
      run: () => showDamagedFiles(status.damaged),
      dismissAs: `damaged ${status.damaged.length}`,
    };
  }
  const ids = idsOf(library.rows.filter((row) => row.mayBeReplacedBy));
  if (ids.length) {
    yield {
      tone: 'info',
      text: t(
        '{count, plural, one {# certificate may have been replaced by a newer one.} other {# certificates may have been replaced by newer ones.}}',
        { count: ids.length },
      ),
      action: t('Have a look…'),
      run: () => openDialog(ReplacementQuestions, { ids }),
      dismissAs: `doubts ${ids.length}`,
    };
  }
  const swap = system.swaps.find(({ renewal }) => !dismissed.has(renewal.id));
  if (swap) {
    yield {
      tone: 'info',
      text: t('“{name}” has been renewed, but the system store still holds the old certificate.', {
        name: swap.old.name,
      }),
      action: t('Swap them…'),
      run: () => swapInstalled(swap),
      dismissAs: swap.renewal.id,
    };
  }
  if (status?.protection && !status.recoveryKeySaved) {
    yield {
      tone: 'info',
      text:
        status.protection === 'keychain'
          ? t(
              'Your library opens only with this computer’s account. A spare key, the recovery key, opens it if that is lost.',
            )
          : t(
              'Your library opens only with its password. A spare key, the recovery key, opens it if you forget that.',
            ),
      action: t('Save the recovery key…'),
      run: COMMANDS['recovery-key'],
      dismissAs: 'recovery-key',
    };
  }
  // One request at a time.
  const mayRemind = status?.recoveryKeySaved || dismissed.has('recovery-key');
  if (status && mayRemind && status.changesSinceBackup >= CHANGES_WORTH_A_BACKUP) {
    yield {
      tone: 'info',
      text: t(
        '{count, plural, one {# change to the library is in no backup.} other {# changes to the library are in no backup.}}',
        { count: status.changesSinceBackup },
      ),
      action: t('Back up…'),
      run: COMMANDS.backup,
      dismissAs: 'backup',
    };
  }
}

const background = useBackground();
const offersBackground = computed(
  () => background.values?.isDecided === false && library.rows.some(({ notAfter }) => notAfter !== null),
);

const notices = computed(() =>
  [...pending()].filter(({ dismissAs }) => !dismissAs || !dismissed.has(dismissAs)),
);
</script>

<template>
  <div v-if="notices.length || offersBackground" class="notices stack tight">
    <NoticeBox
      v-for="{ tone, text, action, run, dismissAs } in notices"
      :key="text"
      :tone
      :text
      :dismissible="dismissAs !== undefined"
      @dismiss="dismissAs && dismissed.add(dismissAs)"
    >
      <template #actions>
        <button type="button" class="link" @click="run()">{{ action }}</button>
      </template>
    </NoticeBox>
    <BackgroundOffer v-if="offersBackground" />
  </div>
</template>

<style scoped>
.notices {
  padding: 0 16px 8px;
}
</style>
