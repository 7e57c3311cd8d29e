import { userInfo } from 'node:os';
import { expect, test } from '../support';
import { clippedTexts } from './support/clipping';
import { startWithCatalog } from './support/language';
import { PSEUDO_LETTERS, pseudoLanguage } from './support/pseudo-language';
import { shrinkWindow } from './support/steps';
import { tour } from './support/tour';
import { untranslatedTexts } from './support/untranslated';

/** The tour's names that are not, or not yet, those of an entry. */
const DATA = ['Old laptop VPN', 'Vanarsdel Example Ltd', userInfo().username];

test('in a long pseudo-language, no screen has untranslated or clipped text', async ({ keyfold }) => {
  test.slow();
  const app = await startWithCatalog(keyfold, pseudoLanguage());
  await shrinkWindow(app);
  const faults = async () => [
    ...(await untranslatedTexts(app, DATA)).map((text) => `“${text}” is not translated`),
    ...(await clippedTexts(app, PSEUDO_LETTERS)),
  ];

  const firstSeenOn = new Map<string, string>();
  async function visit(screen: string) {
    for (const fault of await faults()) if (!firstSeenOn.has(fault)) firstSeenOn.set(fault, screen);
  }
  await tour(app, 0, visit);
  await app.inMain(({ electron }) => electron.powerMonitor.emit('resume'));
  expect(await app.inMain(({ notifications }) => notifications.length)).toBe(1);
  await visit('notification');
  expect([...firstSeenOn].map(([fault, screen]) => `${screen}: ${fault}`)).toEqual([]);

  await test.step('each kind of fault would be found', async () => {
    await app.page.evaluate(() => {
      const add = (tag: string, properties: object, style = {}) => {
        const element = Object.assign(document.createElement(tag), properties);
        Object.assign(element.style, { position: 'fixed', top: 0, width: '30px', ...style });
        document.body.append(element);
      };
      add('p', { textContent: 'Plain', title: '[Šáṽé] it' });
      add('p', { textContent: 'çúţţţţ óḟḟḟ', className: 'truncate' });
      add('p', { textContent: 'ţŵó ŕóŵ' }, { height: '18px' });
      add('p', { textContent: 'ḃŕóķéñññ' }, { overflowWrap: 'anywhere' });
      add('p', { textContent: 'óúţ' }, { left: '100vw' });
      add('input', { placeholder: 'ĥíñţţţţţţţţ' });
    });
    await app.inMain(({ electron }) => electron.dialog.showMessageBox({ message: 'Native' }));
    expect(await faults()).toEqual([
      '“[Šáṽé] it” is not translated',
      '“Plain” is not translated',
      '“Native” is not translated',
      '“çúţţţţ óḟḟḟ” too wide for p.truncate',
      '“ţŵó ŕóŵ” too tall for p',
      '“ḃŕóķéñññ” breaks within a word in p',
      '“óúţ” outside the window',
      '“ĥíñţţţţţţţţ” too wide for input',
    ]);
  });
});
