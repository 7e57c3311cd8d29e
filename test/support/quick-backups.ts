// A backup's passphrase is stretched for about a second, three times for each backup and restore. The in-process tests
// do without; the command line's tests keep the real cost.

import { vi } from 'vitest';

vi.mock('age-encryption', async (original) => {
  const age = await original();
  class Encrypter extends age.Encrypter {
    encrypt(bytes) {
      this.setScryptWorkFactor(1);
      return super.encrypt(bytes);
    }
  }
  return { ...age, Encrypter };
});
