import { basename } from 'node:path';
import { clipboard } from 'electron';
import type { SecretRef } from '../../../../preload/contract';
import { entryAsPem } from '../../../actions/entries/details';
import { entryPassword } from '../../../actions/entries/remembered-passwords';
import { recoveryKey } from '../../../actions/protection';
import { writeFileAtomically } from '../../../files/atomic-file';
import type { Desktop } from '../../desktop';
import type { Secret } from '../../secrets/held';
import type { Group } from './group';

async function lookUp({ workspace, held }: Desktop, reference: SecretRef): Promise<Secret> {
  switch (reference.kind) {
    case 'recovery-key':
      return {
        title: 'Recovery key',
        fileName: 'Keyfold recovery key.txt',
        value: await recoveryKey(workspace),
      };
    case 'entry-password':
      return {
        title: 'Password',
        fileName: 'Password.txt',
        value: await entryPassword(workspace, reference.id),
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
    'secret:copy': async (reference) => desktop.clipboard.copy((await lookUp(desktop, reference)).value),
    'secret:show': async (reference) => {
      const { title, value } = await lookUp(desktop, reference);
      await dialogs.showSecret(title, value);
    },
    'secret:save': async (reference) => {
      const { title, fileName, value } = await lookUp(desktop, reference);
      const path = await dialogs.saveFile(title, fileName);
      if (!path) return null;
      await writeFileAtomically(path, value.endsWith('\n') ? value : `${value}\n`, { ownerOnly: true });
      return { fileName: basename(path) };
    },
  };
}
