import { app } from 'electron';
import { usableLocale } from '../../../../common/language/choice';
import type { AppInfo } from '../../../../preload/contract';
import { getSettings, setSettings } from '../../../actions/protection';
import type { Desktop } from '../../desktop';
import { isFallbackRuntime } from '../../runtime';
import type { Group } from './group';
import { holdFiles } from './import';

export function appHandlers(desktop: Desktop): Group<'app' | 'background' | 'settings'> {
  const { workspace, openedFiles, preferences, language } = desktop;
  return {
    'app:info': () => ({
      version: app.getVersion(),
      platform: process.platform as AppInfo['platform'],
      locale: usableLocale(app.getSystemLocale()) ?? app.getLocale(),
      fallbackRuntime: isFallbackRuntime,
      layout: preferences.values.layout ?? {},
    }),
    'app:language': () => language.view,
    'app:set-language': ({ choice }) => language.choose(choice),
    // It answers at once: while the page waits it holds back later changes, which a quit would lose.
    'app:save-layout': (layout) => preferences.update({ layout }),
    'app:take-opened': () => {
      const paths = openedFiles.take();
      return paths.length > 0 ? holdFiles(desktop, paths) : null;
    },
    'background:get': () => desktop.background.settings(),
    'background:set': (change) => desktop.background.change(change),
    'settings:get': () => getSettings(workspace),
    'settings:set': (change) => setSettings(workspace, change),
  };
}
