import { join } from 'node:path';
import { expect, test } from '../support';
import { expectAccessible } from './support/axe';
import { Issued } from './support/issuer';
import {
  answer,
  button,
  details,
  dialog,
  field,
  noDialog,
  row,
  rows,
  selectAll,
  view,
} from './support/steps';

test('a doubtful renewal is a question, and the older one warns until it is answered', async ({ app }) => {
  const [production, staging] = ['Production CA', 'Staging CA'].map((name) => Issued.root(app.folder, name));
  const filesOf = (authority: Issued, until: number) =>
    ['Ana', 'Bo', 'Cy'].map((name) =>
      authority
        .issue(`/CN=${name}`, { from: until - 400, until })
        .pfx(join(app.folder, `${name}-${until}.pfx`), 'secret'),
    );
  await app.importFiles([...filesOf(production, 7), ...filesOf(staging, 390)], 'secret');
  await view(app, 'Expiring').click();
  await expect(rows(app)).toHaveCount(3);

  await row(app, 'Ana').click();
  await expect(details(app)).toContainText('It was issued by “Staging CA”, not by “Production CA”.');
  await button(details(app), 'No, both are in use').click();
  await expect(details(app)).not.toContainText('Staging CA');

  await button(app.page, 'Have a look…').click();
  const questions = dialog(app, 'Replaced, or still in use?');
  await expect(questions.getByRole('listitem')).toHaveCount(2);
  await expect(button(questions, 'The newer one replaces it')).toBeDisabled();
  await expectAccessible(app, 'questions');
  await field(questions, 'Select all').check();
  await button(questions, 'The newer one replaces it').click();
  await noDialog(app);
  await expect(rows(app)).toHaveCount(1);

  await app.restart();
  await expect(view(app, 'Replaced')).toHaveText(/Replaced\s*2/);
  await expect(button(app.page, 'Have a look…')).toBeHidden();

  await test.step('any two can be linked', async () => {
    await app.page.getByRole('searchbox').fill('Ana');
    await expect(rows(app)).toHaveCount(2);
    await selectAll(app);
    await rows(app).first().click({ button: 'right' });
    await app.page.getByRole('menuitem', { name: 'One replaces the other…' }).click();
    await button(dialog(app), 'Replace').click();
    await expect(view(app, 'Replaced')).toHaveText(/Replaced\s*3/);
  });

  await test.step('a locked window says so, and changes nothing', async () => {
    const ids = (await app.rows()).map(({ id }) => id);
    await app.call('entries:edit', { ids: ids.slice(0, 1), edit: { trashed: true } });
    await app.call('library:set-password', { password: 'library password' });
    await app.call('library:lock');
    const bar = app.page.getByRole('region', { name: 'Locked' });
    await expect(bar).toBeVisible();
    await expectAccessible(app, 'locked');
    const before = await app.rows();
    for (const [channel, request] of [
      ['entries:edit', { ids, edit: { trashed: true } }],
      ['entries:purge', { ids: ids.slice(0, 1) }],
      ['entries:answer', { answers: [{ olderId: ids[1], newerId: ids[2], replaced: true }] }],
      ['settings:set', { lockAfterMinutes: 0 }],
      ['library:confirm-recovery-key', undefined],
      ['system:remove', { ids }],
    ] as const)
      expect(await app.invoke(channel, request), channel).toMatchObject({ error: { code: 'locked' } });
    expect(await app.rows()).toEqual(before);
    await button(bar, 'Enter the password…').click();
    await answer(dialog(app), 'Library password', 'library password');
    await expect(bar).toBeHidden();
  });
});
