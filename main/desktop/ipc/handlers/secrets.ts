import { hostname } from 'node:os';
import { basename } from 'node:path';
import { clipboard } from 'electron';
import { t } from '../../../../common/language/translate';
import type { SecretRef } from '../../../../preload/contract';
import { entryAsPem } from '../../../actions/entries/details';
import { entryPassword } from '../../../actions/entries/remembered-passwords';
import { recordPassword } from '../../../actions/history';
import { recoveryKey } from '../../../actions/protection';
import { writeFileAtomically } from '../../../files/atomic-file';
import type { Desktop } from '../../desktop';
import type { Secret } from '../../secrets/held';
import type { Group } from './group';

/** As the history names them. */
const SECRETS = {
  'recovery-key': 'recovery-key',
  generated: 'export-password',
  'entry-password': undefined,
} as const;

/** For whoever finds the file years later. The key stays on the first line, which is what `--unlock file:` reads. */
function recoveryKeyFile(key: string, libraryFolder: string): string {
  return [
    key,
    '',
    t(
      'The line above is the recovery key of a Keyfold library, a collection of digital certificates and their private keys.',
    ),
    '',
    t('Library: {folder}', { folder: libraryFolder }),
    t('Computer: {name}', { name: hostname() }),
    t('Saved: {date}', { date: new Date().toISOString().slice(0, 10) }),
    '',
    t(
      'If Keyfold asks for a library password that you have forgotten, or for the recovery key, enter that line.',
    ),
    t('It is not a backup: it holds no certificates, and it does not open a backup file.'),
    t(
      'Anyone who has it and the library’s folder can use your private keys. Keep it away from that computer.',
    ),
  ].join('\n');
}

async function lookUp({ workspace, held }: Desktop, reference: SecretRef): Promise<Secret> {
  switch (reference.kind) {
    case 'recovery-key':
      return {
        title: t('Recovery key'),
        fileName: `${t('Keyfold recovery key')}.txt`,
        value: await recoveryKey(workspace),
        entryIds: [],
      };
    case 'entry-password':
      return {
        title: t('Password'),
        fileName: `${t('Password')}.txt`,
        value: await entryPassword(workspace, reference.id),
        entryIds: [reference.id],
      };
    case 'generated':
      return held.secret(reference.token);
  }
}

export function secretHandlers(desktop: Desktop): Group<'clipboard' | 'secret'> {
  const { workspace, dialogs } = desktop;
  return {
    'clipboard:text': ({ text }) => clipboard.writeText(text),
    'clipboard:pem': async (request) => clipboard.writeText(await entryAsPem(workspace, request)),
    'secret:copy': async (reference) => {
      const { value, entryIds } = await lookUp(desktop, reference);
      await desktop.clipboard.copy(value);
      recordPassword(workspace, 'copy-password', entryIds, { secret: SECRETS[reference.kind] });
    },
    'secret:show': async (reference) => {
      const { title, value, entryIds } = await lookUp(desktop, reference);
      recordPassword(workspace, 'show-password', entryIds, { secret: SECRETS[reference.kind] });
      await dialogs.showSecret(title, value);
    },
    'secret:save': async (reference) => {
      const { title, fileName, value, entryIds } = await lookUp(desktop, reference);
      const path = await dialogs.saveFile(title, fileName);
      if (!path) return null;
      const text =
        reference.kind === 'recovery-key' ? recoveryKeyFile(value, workspace.library.folder) : value;
      await writeFileAtomically(path, text.endsWith('\n') ? text : `${text}\n`, { ownerOnly: true });
      recordPassword(workspace, 'save-password', entryIds, {
        secret: SECRETS[reference.kind],
        file: basename(path),
      });
      return { fileName: basename(path), place: desktop.savedPlaces.add(path) };
    },
  };
}
