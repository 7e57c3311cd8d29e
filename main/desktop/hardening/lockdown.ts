import { app, type Event, type Session, type WebContents, type WebPreferences } from 'electron';
import { isRelease } from '../runtime';
import { isUiUrl } from './ui-scheme';

export const SAFE_PREFERENCES = {
  sandbox: true,
  contextIsolation: true,
  nodeIntegration: false,
  webviewTag: false,
  navigateOnDragDrop: false,
  // The spell checker would download dictionaries.
  spellcheck: false,
  webgl: false,
  enableWebSQL: false,
  disableDialogs: true,
  devTools: !isRelease,
} satisfies WebPreferences;

const prevent = (event: Pick<Event, 'preventDefault'>): void => event.preventDefault();

function lockDownSession(session: Session): void {
  session.webRequest.onBeforeRequest(({ url }, respond) => {
    respond({ cancel: !isUiUrl(url) && (isRelease || !url.startsWith('devtools://')) });
  });
  session.setPermissionRequestHandler((_contents, _permission, respond) => respond(false));
  session.setPermissionCheckHandler(() => false);
  session.setDevicePermissionHandler(() => false);
  session.setSpellCheckerEnabled(false);
  session.setSpellCheckerLanguages([]);
  session.on('will-download', prevent);
}

function lockDownContents(contents: WebContents): void {
  contents.on('will-navigate', prevent);
  contents.on('will-frame-navigate', prevent);
  contents.on('will-redirect', prevent);
  contents.on('will-attach-webview', prevent);
  contents.setWindowOpenHandler(() => ({ action: 'deny' }));
  contents.setWebRTCIPHandlingPolicy('disable_non_proxied_udp');
}

/** Covers every session and page that the app will ever have. Must run before the app is ready. */
export function lockDown(): void {
  // Left alone, Chromium offers a server the first certificate that it finds in the system's store.
  app.on('select-client-certificate', (event, _contents, _url, _certificates, choose) => {
    event.preventDefault();
    choose();
  });
  app.on('session-created', lockDownSession);
  app.on('web-contents-created', (_event, contents) => lockDownContents(contents));
}
