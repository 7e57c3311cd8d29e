import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { readMessages } from '../../../scripts/translations/catalogs.mjs';
import { ROOT } from '../../support/electron';
import { casePath, expect, test } from '../support';
import { Issued } from './support/issuer';
import { dialog, rows } from './support/steps';

const WARNING = 'The last {length} bytes of the file belong to nothing in it, and were not read.';
const filled = (template: string) => template.replace('{length}', '4');

/** Linux takes its language from the environment. Elsewhere the entry script stands in for the system. */
const systemIn = (tag: string) => {
  const name = `${tag.replace('-', '_')}.UTF-8`;
  const real = { TEST_SYSTEM_LANGUAGE: '', LANG: name, LANGUAGE: '', LC_ALL: name };
  return { env: process.platform === 'linux' ? real : { TEST_SYSTEM_LANGUAGE: tag } };
};

test('the language follows the system, and Settings changes it', async ({ keyfold: app }) => {
  const pane = () => app.page.locator('.details');
  const menus = () =>
    app.inMain(({ electron }) =>
      electron.Menu.getApplicationMenu().items.map(({ label }) => label.replace('&', '')),
    );
  const open = (name: string) => rows(app).filter({ hasText: name }).click();

  await app.start(systemIn('fr-FR'));
  const root = Issued.root(app.folder, 'Example Root');
  await app.importFiles([root.issue('/CN=Soon', { until: 6 }).pfx(join(app.folder, 'soon.pfx'), '')]);
  const padded = join(app.folder, 'padded.p12');
  writeFileSync(padded, Buffer.concat([readFileSync(casePath('modern.p12')), Buffer.from('junk')]));
  await app.importFiles([padded], 'secret');
  const entries = await app.rows();
  const { id, name } = entries.find((entry) => entry.name !== 'Soon');
  const { notAfter } = entries.find((entry) => entry.name === 'Soon');
  const end = (locale: string) => new Date(notAfter).toLocaleDateString(locale, { dateStyle: 'long' });

  await test.step('a French system gets English, with the day before an English month', async () => {
    await open('Soon');
    await expect(pane()).toContainText(`, on ${end('en-GB')}.`);
    expect(await menus()).toContain('File');
  });

  await test.step('a Spanish system gets a Spanish page, menu and dates', async () => {
    await app.restart(systemIn('es-ES'));
    await open('Soon');
    await expect(pane()).toContainText(new RegExp(`días, el ${end('es-ES')}`));
    await expect(app.page.locator('html')).toHaveAttribute('lang', 'es');
    expect(await menus()).toContain('Archivo');
  });

  await test.step('a warning that was stored in English shows in Spanish, but not on the command line', async () => {
    await open(name);
    await pane().getByRole('tab', { name: 'Archivo' }).click();
    await expect(pane()).toContainText(filled(readMessages(ROOT, 'es', 'engine')[WARNING]));
    await expect(pane()).not.toContainText(filled(WARNING));
    expect((await app.cli(['show', id], systemIn('es-ES').env)).text).toContain(filled(WARNING));
  });

  await test.step('Settings changes it at once and for good', async () => {
    await app.menu('settings');
    await dialog(app).getByLabel('Idioma').selectOption({ label: 'Deutsch' });
    await expect(dialog(app, 'Einstellungen')).toBeVisible();
    expect(await menus()).toContain('Datei');
    await app.restart(systemIn('es-ES'));
    await open('Soon');
    await expect(pane()).toContainText(end('de'));
    expect(await menus()).toContain('Datei');
  });
});
