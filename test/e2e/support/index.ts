import { expect, test as base } from '@playwright/test';
import { startDisplay } from '../../../scripts/session/session.mjs';
import { Keyfold } from './keyfold';

export { casePath, Keyfold } from './keyfold';
export * from './requests';
export { expect };

/** `app` is running; `keyfold` is the same, not yet started. */
export const test = base.extend<
  { keychain: boolean; keyfold: Keyfold; app: Keyfold },
  { display: undefined }
>({
  display: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
    async ({}, use) => {
      const display = process.platform === 'linux' ? await startDisplay() : undefined;
      Object.assign(process.env, display?.env);
      await use(undefined);
      await display?.stop();
    },
    { scope: 'worker', auto: true },
  ],
  keychain: [true, { option: true }],
  keyfold: async ({ keychain }, use) => {
    const keyfold = new Keyfold({ keychain });
    await use(keyfold);
    await keyfold.dispose();
    expect(keyfold.faults).toEqual([]);
  },
  app: async ({ keyfold }, use) => use(await keyfold.start()),
});
