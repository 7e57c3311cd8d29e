// A walk through every screen, in any language, for the checks of accessibility and translation and for the screenshots.
import { expect } from '@playwright/test';
import type { Keyfold } from '../../../support/keyfold';
import { fillSampleLibrary } from '../sample-library';
import { button, noDialog, row } from '../steps';
import { checking } from './checks';
import { systemStore } from './computer';
import { awkwardNames, doubtfulRenewal, listAndDetails } from './entries';
import { creating, exporting, importing } from './files';
import { damage, protecting } from './library';
import { type Visit, visitCommand } from './visit';

export async function tour(app: Keyfold, moreEntries: number, visit: Visit) {
  await expect(button(app.page, 'Choose files…')).toBeVisible();
  await visit('welcome');

  const { issuers } = await fillSampleLibrary(app, moreEntries);
  await app.page.reload();
  await listAndDetails(app, visit);
  await row(app, 'Contoso').click();
  await visitCommand(app, visit, 'install');
  await exporting(app, visit);
  if (process.platform === 'linux') await systemStore(app, visit);
  await importing(app, visit, issuers.tax);
  await creating(app, visit, issuers.bank);
  await doubtfulRenewal(app, visit, [issuers.tax, issuers.bank]);
  await checking(app, visit);
  await awkwardNames(app, visit, issuers.customs);
  await damage(app, visit);
  await protecting(app, visit);
  await noDialog(app);
}
