import { join } from 'node:path';
import { expect, test } from '../support';
import { expectAccessible } from './support/axe';
import { Issued } from './support/issuer';
import { answer, button, details, dialog, names, noDialog, row, searchBox, view } from './support/steps';

test('columns, order, panes and density are remembered, and tags are renamed and deleted', async ({
  app,
}) => {
  const authority = Issued.root(app.folder, 'Example CA');
  const file = (name: string, subject: string, until: number) =>
    authority.issue(subject, { until }).pfx(join(app.folder, name), 'secret');
  const headers = () => app.page.getByRole('columnheader');
  const widthOf = async (locator) => Math.round((await locator.boundingBox()).width);
  async function drag(handle, distance: number) {
    const { x, y, width } = await handle.boundingBox();
    await app.page.mouse.move(x + width / 2, y + 10);
    await app.page.mouse.down();
    await app.page.mouse.move(x + width / 2 + distance, y + 10, { steps: 2 });
    await app.page.mouse.up();
  }

  await app.resize(1320, 760);
  await app.importFiles([file('b.pfx', '/CN=Plain', 100)], 'secret', { tags: ['old'] });
  await expect(headers()).toHaveText(['Name', 'Issuer', 'Expires', 'Key']);
  await app.importFiles([file('a.pfx', '/C=BR/CN=PADARIA:11222333000181', 200)], 'secret', { tags: ['vpn'] });
  await expect(row(app, 'PADARIA')).toContainText('11.222.333/0001-81');
  await expect(view(app, 'Awaiting certificate')).toBeHidden();

  await button(app.page, 'Columns').click();
  for (const name of ['Issuer', 'File', 'Tags', 'Compact rows'])
    await app.page.getByRole('menuitemcheckbox', { name }).click();
  await expectAccessible(app, 'the menu of columns');
  await app.page.keyboard.press('Escape');
  await button(headers(), 'File').click();
  const [pane, sidebar] = [await widthOf(details(app)), await widthOf(app.page.getByRole('navigation'))];
  await drag(app.page.getByRole('separator', { name: 'Width of the details' }), 40);
  await app.page.getByRole('separator', { name: 'Width of the sidebar' }).press('ArrowLeft');
  const name = await widthOf(headers().first());
  await drag(headers().first().locator('.edge'), 50);
  await button(headers(), 'Name').press('Shift+ArrowRight');
  await expect.poll(async () => (await app.call('app:info')).layout.widths?.name).toBe(name + 66);

  await app.restart();
  await expect(searchBox(app)).toBeFocused();
  await expect(headers()).toHaveText(['Name', 'Tax number', 'Expires', 'Tags', 'File']);
  await expect(names(app)).toHaveText(['PADARIA', 'Plain']);
  expect((await row(app, 'Plain').boundingBox()).height).toBe(28);
  expect(await widthOf(headers().first())).toBe(name + 66);
  expect(await widthOf(details(app))).toBe(pane - 40);
  expect(await widthOf(app.page.getByRole('navigation'))).toBe(sidebar - 16);

  await test.step('a key that is pasted at launch is imported, and not shown', async () => {
    await app.setClipboard(authority.issue('/CN=Pasted').certificate);
    await app.inMain(({ electron }) => electron.BrowserWindow.getAllWindows()[0].webContents.paste());
    await expect(row(app, 'Pasted')).toBeVisible();
    await expect(searchBox(app)).toHaveValue('');
  });

  await view(app, 'vpn').click();
  await button(app.page, 'Rename tag…').click();
  await answer(dialog(app), 'Name', 'VPN');
  await expect(view(app, 'VPN')).toHaveText(/VPN\s*1/);
  await expect(names(app)).toHaveText(['PADARIA']);
  await view(app, 'old').click({ button: 'right' });
  await app.page.getByRole('menuitem', { name: 'Delete tag…' }).click();
  await button(dialog(app), 'Delete the tag').click();
  await noDialog(app);
  await expect(view(app, 'old')).toBeHidden();
  await expect(view(app, 'All')).toHaveText(/All\s*3/);
});
