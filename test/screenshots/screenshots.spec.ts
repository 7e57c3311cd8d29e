// npm run screenshots: writes the pictures in docs/images from the real app and a made-up library.
// With SCREENSHOTS_REVIEW=FOLDER it writes every screen there instead: light, dark and in the smallest window.
// SCREENSHOTS_LANGUAGE=de does that in German.
import { join } from 'node:path';
import { expect, test } from '../e2e/support';
import { startIn } from '../e2e/window/support/language';
import { dialog, messages, shrinkWindow } from '../e2e/window/support/steps';
import { tour } from '../e2e/window/support/tour';
import { ROOT } from '../support/electron';

const IMAGES = join(ROOT, 'docs/images');
const REVIEW = process.env.SCREENSHOTS_REVIEW;
const LANGUAGE = (REVIEW && process.env.SCREENSHOTS_LANGUAGE) || 'en-US';
const DIALOGS_IN_THE_GUIDE = ['import', 'export', 'compare', 'new-certificate', 'settings'];

async function resize(app, width, height) {
  await app.resize(width, height);
  await expect.poll(() => app.page.evaluate(() => innerWidth)).toBe(width);
}

async function forReview(app, screen) {
  const shoot = (variant) => app.page.screenshot({ path: join(REVIEW!, variant, `${screen}.png`) });
  await shoot('light');
  await app.theme('dark');
  await shoot('dark');
  await app.theme('light');
  await shrinkWindow(app);
  await shoot('small');
  await resize(app, 1320, 800);
}

async function dialogAlone(app, path) {
  const MARGIN = 24;
  const { x, y, width, height } = (await dialog(app).boundingBox())!;
  const clip = { x: x - MARGIN, y: y - MARGIN, width: width + 2 * MARGIN, height: height + 2 * MARGIN };
  const setBackdrop = (opacity) =>
    app.page.locator('#app').evaluate(({ style }, value) => (style.opacity = value), opacity);
  await setBackdrop('0');
  await app.page.screenshot({ path, clip });
  await setBackdrop('');
}

async function forDocs(app, screen) {
  if (screen !== 'window' && !DIALOGS_IN_THE_GUIDE.includes(screen)) return;
  await expect(messages(app).getByRole('button')).toHaveCount(0);
  await app.page.mouse.move(0, 0);
  if (screen !== 'window') return dialogAlone(app, join(IMAGES, `${screen}.png`));
  await app.page.screenshot({ path: join(IMAGES, 'window.png') });
  await app.theme('dark');
  await app.page.screenshot({ path: join(IMAGES, 'window-dark.png') });
  await app.theme('light');
}

test('screenshots', async ({ keyfold }) => {
  const app = await startIn(keyfold, LANGUAGE);
  await resize(app, 1320, 800);
  await app.theme('light');
  await tour(app, REVIEW ? 12 : 60, (screen) => (REVIEW ? forReview : forDocs)(app, screen));
});
