import { expect } from '@playwright/test';
import type { Keyfold } from '../../../support/keyfold';
import { closeDialog, dialog } from '../steps';

export type Visit = (screen: string) => Promise<void>;

/** Visits the dialog that is opening, once it has a part of this role, and closes it. */
export async function visitDialog(
  app: Keyfold,
  visit: Visit,
  screen: string,
  role?: 'alert' | 'listitem' | 'table' | 'tree',
) {
  await expect(role ? dialog(app).getByRole(role).first() : dialog(app)).toBeVisible();
  await visit(screen);
  await closeDialog(app);
}

/** Opens a dialog from the menu bar, visits it and closes it. */
export async function visitCommand(app: Keyfold, visit: Visit, command: string) {
  await app.menu(command);
  await visitDialog(app, visit, command);
}
