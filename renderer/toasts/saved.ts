import { t } from '../../common/language/translate';
import { invoke } from '../bridge/invoke';
import { useToasts } from './store';

/** `place` is the token by which the main process knows the path. */
export function showInFolder(place: string): Promise<void> {
  return invoke('export:show-saved', { place });
}

export function announceSaved(fileName: string, place: string): void {
  useToasts().show(t('Saved {fileName}.', { fileName }), {
    action: { label: t('Show in folder'), run: () => showInFolder(place) },
  });
}
