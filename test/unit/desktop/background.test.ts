import { expect, it } from 'vitest';
import { autostartEntry, isEnabled } from '../../../main/desktop/background/autostart-entry';
import { trayMenu } from '../../../main/desktop/background/tray-menu';

const labels = (due, uses = []) =>
  trayMenu({ due, uses, showTime: (time) => time }, {}).flatMap(({ label }) => label ?? []);
const NOTHING = { revoked: [], expiring: [], expired: [] };

it('lists who is in use, with names that stay text, and what is due', () => {
  const uses = [
    { name: 'Smith & Sons\n', until: '14:30', failure: null },
    { name: 'Stuck', until: '14:00', failure: 'No.' },
  ];
  expect(labels({ ...NOTHING, expiring: [{}, {}], expired: [{}] }, uses)).toEqual([
    'Using “Smith && Sons\\u000a” until 14:30',
    'Extend by an Hour',
    'Stop',
    '“Stuck” could not be removed',
    'Try Again',
    'Expiring soon: 2',
    'Expired: 1',
    'Open Keyfold',
    'Quit Keyfold',
  ]);
});

it('says that nothing is due only of a library that it could read', () => {
  expect([labels(NOTHING)[0], labels(null)[0]]).toEqual([
    'Nothing expires soon',
    'The library cannot be read',
  ]);
});

it('quotes a login command as the Desktop Entry Specification asks', () => {
  const entry = autostartEntry(['/opt/My Apps/keyfold', 'KEYFOLD_HOME=/a"$b\\c%d\ne']);
  expect(entry).toContain(String.raw`Exec="/opt/My Apps/keyfold" "KEYFOLD_HOME=/a\\"\\$b\\\\c%%d\ne"` + '\n');
  expect([isEnabled(entry), isEnabled(`${entry}Hidden=true\n`)]).toEqual([true, false]);
});
