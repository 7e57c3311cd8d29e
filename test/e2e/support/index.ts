import { expect, test as base } from '@playwright/test';
import { Keyfold } from './keyfold';

export { casePath, Keyfold } from './keyfold';
export * from './requests';
export { expect };

/** `app` is running; `keyfold` is the same, not yet started. */
export const test = base.extend<{ keychain: boolean; keyfold: Keyfold; app: Keyfold }>({
  keychain: [true, { option: true }],
  keyfold: async ({ keychain }, use) => {
    base.skip(!keychain && process.platform !== 'linux', 'Only Linux can be without a keychain.');
    const keyfold = new Keyfold({ keychain });
    await use(keyfold);
    await keyfold.dispose();
    expect(keyfold.faults).toEqual([]);
  },
  app: async ({ keyfold }, use) => use(await keyfold.start()),
});
