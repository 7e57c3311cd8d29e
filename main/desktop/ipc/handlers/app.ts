import { app } from 'electron';
import type { AppInfo } from '../../../../preload/contract';
import { getSettings, setSettings } from '../../../actions/protection';
import type { Desktop } from '../../desktop';
import { isFallbackRuntime } from '../../runtime';
import type { Group } from './group';
import { holdFiles } from './import';

/** A POSIX system may report `de_DE@euro` or `C`, which `Intl` throws on. */
function regionalFormat(): string {
  try {
    return new Intl.Locale(
      app
        .getSystemLocale()
        .replace(/[.@].*/, '')
        .replaceAll('_', '-'),
    ).toString();
  } catch {
    return app.getLocale();
  }
}

export function appHandlers(desktop: Desktop): Group<'app' | 'settings'> {
  const { workspace, openedFiles, preferences } = desktop;
  return {
    'app:info': () => ({
      version: app.getVersion(),
      platform: process.platform as AppInfo['platform'],
      locale: regionalFormat(),
      fallbackRuntime: isFallbackRuntime,
      layout: preferences.values.layout ?? {},
    }),
    'app:save-layout': (layout) => {
      preferences.update({ layout });
      return preferences.saved;
    },
    'app:take-opened': () => {
      const paths = openedFiles.take();
      return paths.length > 0 ? holdFiles(desktop, paths) : null;
    },
    'settings:get': () => getSettings(workspace),
    'settings:set': (change) => setSettings(workspace, change),
  };
}
