import { EventEmitter } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { app } from 'electron';
import { type LanguageChoice, chooseLanguage, formatLocale } from '../../common/language/choice';
import { type Catalog, setLanguage } from '../../common/language/translate';
import type { LanguageView } from '../../preload/contract';
import type { Preferences } from './preferences';

/** The language of the menus, dialogs and notifications, which the page takes over. */
export class AppLanguage extends EventEmitter<{ changed: [] }> {
  view: LanguageView;

  constructor(
    private readonly preferences: Preferences,
    private readonly catalogFolder: string,
  ) {
    super();
    this.view = this.load();
  }

  choose(language: LanguageChoice): void {
    this.preferences.update({ language });
    this.view = this.load();
    this.emit('changed');
  }

  private load(): LanguageView {
    const choice = this.preferences.values.language ?? 'system';
    const language = chooseLanguage(choice, [...app.getPreferredSystemLanguages(), app.getSystemLocale()]);
    const formats = formatLocale(language, app.getSystemLocale());
    const catalog =
      language === 'en' ? 'null' : readFileSync(join(this.catalogFolder, `${language}.json`), 'utf8');
    setLanguage(formats, JSON.parse(catalog) as Catalog | null);
    return { choice, language, formats, catalog };
  }
}
