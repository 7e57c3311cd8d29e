import { test } from '../support';
import { expectAccessible } from './support/axe';
import { tour } from './support/tour';

// Screens that need a mishap, such as a lost keychain, are checked by the tests that arrange it.
test('no screen has an accessibility violation, in either theme', async ({ app }) => {
  test.slow();
  await app.resize(1320, 800);
  await tour(app, 0, (screen) => expectAccessible(app, screen));
});
