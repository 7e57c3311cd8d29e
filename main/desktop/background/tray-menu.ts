import type { MenuItemConstructorOptions as Item } from 'electron';
import { t } from '../../../common/language/translate';
import type { Command } from '../../../preload/contract';
import { inert } from '../../actions/inert-text';
import type { UseView } from '../../actions/system/views';
import type { Due } from '../expiry/summary';

const LONGEST_NAME = 60;

export interface TrayState {
  /** Null if the library cannot be read. */
  due: Due | null;
  uses: UseView[];
  showTime(time: string): string;
}

export interface TrayActions {
  open(command?: Command): void;
  extend(sha1: string): void;
  stop(sha1: string): void;
  quit(): void;
}

function useLine({ name: fullName, until, failure }: UseView, { showTime }: TrayState): string {
  const letters = [...inert(fullName)];
  const name = letters.slice(0, LONGEST_NAME).join('') + (letters.length > LONGEST_NAME ? '…' : '');
  return failure === null
    ? t('Using “{name}” until {time}', { name, time: showTime(until) })
    : t('“{name}” could not be removed', { name });
}

function dueLines({ due }: TrayState): [label: string, command?: Command][] {
  if (!due) return [[t('The library cannot be read')]];
  const lines: [count: number, label: string, command: Command][] = [
    [due.revoked.length, t('Revoked: {count, number}', { count: due.revoked.length }), 'show-revoked'],
    [
      due.expiring.length,
      t('Expiring soon: {count, number}', { count: due.expiring.length }),
      'show-expiring',
    ],
    [due.expired.length, t('Expired: {count, number}', { count: due.expired.length }), 'show-expired'],
  ];
  const some = lines.filter(([count]) => count > 0);
  return some.length > 0 ? some.map(([, label, command]) => [label, command]) : [[t('Nothing expires soon')]];
}

export function trayToolTip(state: TrayState): string {
  const uses = state.uses.map((use) => useLine(use, state));
  return ['Keyfold', ...uses, ...dueLines(state).map(([label]) => label)].join('\n');
}

export function trayMenu(state: TrayState, { open, extend, stop, quit }: TrayActions): Item[] {
  const separator: Item = { type: 'separator' };
  const uses = state.uses.flatMap((use): Item[] => [
    // A single ampersand would mark a mnemonic, and vanish from “Smith & Sons”.
    { label: useLine(use, state).replaceAll('&', '&&'), click: () => open() },
    ...(use.failure === null ? [{ label: t('Extend by an Hour'), click: () => extend(use.sha1) }] : []),
    { label: use.failure === null ? t('Stop') : t('Try Again'), click: () => stop(use.sha1) },
    separator,
  ]);
  return [
    ...uses,
    ...dueLines(state).map(([label, command]): Item => ({ label, click: () => open(command) })),
    separator,
    { label: t('Open Keyfold'), click: () => open() },
    { label: t('Quit Keyfold'), click: quit },
  ];
}
