import { join } from 'node:path';
import { expect, test } from '../support';
import { Issued } from './support/issuer';
import {
  answer,
  button,
  closeDialog,
  details,
  dialog,
  field,
  messages,
  noDialog,
  row,
  rows,
  view,
} from './support/steps';

test('a renewal from a file, an emptied trash, the backup reminder and the help', async ({ app }) => {
  const [first, second] = [Issued.root(app.folder, 'First CA'), Issued.root(app.folder, 'Second CA')];
  const file = (issuer, name, until) =>
    issuer.issue('/CN=Harbour', { from: -300, until }).pfx(join(app.folder, name), '');
  const old = file(first, 'old.pfx', 10);
  await app.importFiles([old]);
  await row(app, 'Harbour').click();

  await test.step('Renew asks for the new file, and says when it is none', async () => {
    const renewFrom = async (path) => {
      await app.willOpen(path);
      await button(details(app), 'Renew…').click();
      await button(dialog(app, /^Renew/), 'Choose the file…').click();
    };
    await renewFrom(old);
    await expect(dialog(app, 'That file is not a renewal')).toBeVisible();
    await closeDialog(app);
    await renewFrom(file(second, 'new.pfx', 400));
    await button(dialog(app, 'Does it replace “Harbour”?'), 'Replace').click();
    await expect(row(app, 'Replaced')).toHaveCount(1);
  });

  await test.step('Undo goes with the trash', async () => {
    await row(app, 'Replaced').click();
    await app.menu('remove');
    const undo = button(messages(app), 'Undo');
    await expect(undo).toBeVisible();
    const list = (await app.page.getByRole('grid').boundingBox())!;
    expect((await messages(app).boundingBox())!.x).toBeGreaterThanOrEqual(list.x + list.width);
    // Under the pointer a message stays, so its time cannot be what ends it.
    await undo.hover();
    await app.call('entries:purge', {
      ids: (await app.rows()).filter(({ trashedAt }) => trashedAt).map(({ id }) => id),
    });
    await expect(undo).toHaveCount(0);
  });

  await test.step('many changes without a backup draw a reminder', async () => {
    await app.call('library:confirm-recovery-key');
    const reminder = app.page.getByText(/changes to the library are in no backup/);
    await expect(button(app.page, 'Save the recovery key…')).toBeHidden();
    await expect(reminder).toHaveCount(0);
    await app.importFiles(
      Array.from({ length: 25 }, (_, index) => first.issue(`/CN=Client ${index}`).certificatePath),
    );
    await expect(reminder).toBeVisible();
    await app.willSave(join(app.folder, 'backup.age'));
    await button(app.page, 'Back up…').click();
    await field(dialog(app), 'Passphrase').fill('four plain words here');
    await answer(dialog(app), 'Repeat the passphrase', 'four plain words here');
    await noDialog(app);
    await expect(reminder).toHaveCount(0);
    await rows(app).first().click();
    await app.menu('tag');
    await answer(dialog(app), 'New tags', 'Customs');
    await view(app, 'Settings').click();
    await expect(dialog(app, 'Settings')).toContainText(/The last was made on .* It lacks 1 later change\./);
    await closeDialog(app);
  });

  await test.step('the guide leads to the other pages, and back', async () => {
    await app.menu('guide');
    await button(dialog(app), 'Choosing an export').first().click();
    await expect(dialog(app).getByRole('heading', { name: 'Choosing an export' })).toBeVisible();
    await button(dialog(app), 'Back').click();
    await expect(dialog(app).getByRole('heading', { name: 'Shortcuts' })).toBeAttached();
  });
});
