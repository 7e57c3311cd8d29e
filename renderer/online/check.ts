import { t } from '../../common/language/translate';
import type { CheckPlan, EntryRow } from '../../preload/contract';
import { call } from '../bridge/call';
import { openDialog } from '../dialogs/store';
import { useSettings } from '../library/settings';
import { idsOf } from '../library/store';
import { useToasts } from '../toasts/store';
import AgreeDialog from './AgreeDialog.vue';
import CheckDialog from './CheckDialog.vue';

const planFor = (ids: string[] | null): Promise<CheckPlan> =>
  useToasts().during(t('Reading the certificates…'), call('online:plan', { ids }));

/** Without entries, all current ones. */
export async function checkEntries(entries?: EntryRow[]): Promise<void> {
  const ids = entries ? idsOf(entries) : null;
  if (!useSettings().values?.agreedToChecks) {
    const plan = await planFor(ids);
    // A check that asks nobody must not use up the one time that the hosts are shown.
    const asksAnyone = plan.responders.length + plan.downloads.length > 0;
    if (asksAnyone && !(await openDialog(AgreeDialog, { plan, action: t('Check now') }))) return;
  }
  await openDialog(CheckDialog, { ids });
}

/** A schedule works unseen, so each time that it is turned on the hosts are shown. */
export async function setDailyChecks(checkDaily: boolean): Promise<void> {
  if (checkDaily && !(await openDialog(AgreeDialog, { plan: await planFor(null), action: t('Check daily') })))
    return;
  await useSettings().change({ checkDaily });
}
