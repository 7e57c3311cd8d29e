import { readFileSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import type { Keyfold } from '../../../support/keyfold';
import { answer, button, choosePassword, dialog, noDialog, view } from '../steps';
import { type Visit, visitCommand, visitDialog } from './visit';

export async function damage(app: Keyfold, visit: Visit) {
  const folder = join(app.home, 'bundles');
  const file = readdirSync(folder, { recursive: true, withFileTypes: true }).find((entry) => entry.isFile())!;
  const path = join(file.parentPath, file.name);
  const intact = readFileSync(path);
  writeFileSync(path, 'overwritten by another program');
  await app.menu('verify');
  await visitDialog(app, visit, 'damaged', 'listitem');
  writeFileSync(path, intact);

  await app.willOpen(path);
  await app.menu('restore');
  await answer(dialog(app), 'Passphrase', 'a guess');
  await visitDialog(app, visit, 'restore', 'alert');
}

export async function protecting(app: Keyfold, visit: Visit) {
  for (const command of ['backup', 'verify', 'shortcuts']) await visitCommand(app, visit, command);
  for (const command of ['history', 'guide']) {
    await app.menu(command);
    await visitDialog(app, visit, command, 'listitem');
  }
  await app.menu('lock');
  await expect(dialog(app)).toBeVisible();
  await visit('library-password');
  await choosePassword(dialog(app), 'a sample password');
  await expect(button(app.page, 'Enter the password…')).toBeVisible();
  await noDialog(app);
  await visit('locked');
  await visitCommand(app, visit, 'settings');
  await view(app, 'Unlock…').click();
  await answer(dialog(app), 'Library password', 'a guess');
  await visitDialog(app, visit, 'unlock', 'alert');
}
