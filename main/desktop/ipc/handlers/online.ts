// The network code is loaded on first use.

import { basename } from 'node:path';
import { app } from 'electron';
import { t } from '../../../../common/language/translate';
import { getSettings } from '../../../actions/protection';
import type { ImportProgress } from '../../../actions/views';
import { httpsAddress } from '../../../library/keeping/edit';
import type { Desktop } from '../../desktop';
import { withSystemProxy } from '../../online/system-proxy';
import type { Group } from './group';

const CERTIFICATES = ['pem', 'crt', 'cer', 'der', 'p7b', 'p7c'];

export function onlineHandlers({ workspace, dialogs, window }: Desktop): Group<'online'> {
  let authorityPath: string | undefined;
  let running = new AbortController();
  const confirmed = new Set<string>();

  function cancel(): void {
    running.abort();
    running = new AbortController();
  }
  // A test holds a private key.
  workspace.on('locked', cancel);
  window.on('page-gone', cancel);
  app.on('before-quit', cancel);

  /** The page names the server and must have no network of its own, so a native box has the last word. */
  async function mayConnect(url: string): Promise<boolean> {
    const { origin, host } = new URL(httpsAddress(url));
    const learns = t(
      'The server learns your internet address and, if you test a certificate, whose it is. Private keys stay on this computer.',
    );
    if (
      !confirmed.has(origin) &&
      (await dialogs.confirm(t('Connect to {host}?', { host }), learns, t('Connect')))
    )
      confirmed.add(origin);
    return confirmed.has(origin);
  }

  return {
    'online:plan': async ({ ids }) =>
      (await import('../../../actions/online/check')).planCheck(workspace, ids),
    'online:check': async ({ ids }) => {
      const { signal } = running;
      const { checkEntries } = await import('../../../actions/online/check');
      const allowPrivate = getSettings(workspace).allowPrivateAddresses;
      const onProgress = (progress: ImportProgress): void => {
        window.send('check-progress', progress);
        window.emit('used');
      };
      return withSystemProxy((findProxy) =>
        checkEntries(workspace, { ids, network: { allowPrivate, findProxy }, signal, onProgress }),
      );
    },
    'online:pick-authority': async () => {
      const [path] = await dialogs.open(t('Choose the Certificate of the Server’s Issuer'), ['openFile'], {
        name: t('Certificates'),
        extensions: CERTIFICATES,
      });
      if (!path) return null;
      authorityPath = path;
      return { fileName: basename(path) };
    },
    'online:probe': async ({ useAuthority, ...request }) => {
      const { signal } = running;
      if (!(await mayConnect(request.url))) return null;
      const { probeServer } = await import('../../../actions/online/probe');
      const authority = { authorityPath: useAuthority ? authorityPath : undefined };
      return withSystemProxy((findProxy) =>
        probeServer(workspace, { ...request, ...authority, network: { findProxy, signal } }),
      );
    },
    'online:cancel': cancel,
  };
}
