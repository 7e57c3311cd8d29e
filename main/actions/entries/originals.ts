// Opens the files that entries came in.

import { sha256Hex } from '../../engine/bytes';
import type { Keystore, StoredKey } from '../../engine/model';
import type { OpenOptions } from '../../engine/reading/context';
import type { Located } from '../../library/catalog/entries';
import { damaged } from '../../library/disk/envelope';
import type { Workspace } from '../workspace';

/** For one piece of work, in which each file is opened once however many entries come from it. */
export class Originals {
  private readonly opened = new Map<string, Promise<Keystore>>();

  /** `given` are passwords for files whose own was not remembered. */
  constructor(
    private readonly workspace: Workspace,
    private readonly given: string[],
  ) {}

  async keyAt({ bundle, item }: Located): Promise<{ key: StoredKey; keystore: Keystore }> {
    // Release 0.1 stored files without reading the keystores beside their PEM blocks, or asking for their passwords.
    for (const skipEmbedded of [true, false]) {
      const keystore = await this.open(bundle.id, { skipEmbedded });
      const key = keystore.keys.find(({ publicKey, pkcs8, flaw }) =>
        item.digest ? sha256Hex(pkcs8) === item.digest : !flaw && publicKey?.keyId === item.keyId,
      );
      if (key) return { key, keystore };
    }
    throw damaged('its key is not the one that the list shows');
  }

  /** The library's seal vouches for the file, so its own integrity check, and that password, are not needed. */
  withoutKeys(bundleId: string): Promise<Keystore> {
    return this.open(bundleId, { skipKeys: true, skipMac: true });
  }

  private open(id: string, options: Omit<OpenOptions, 'passwords'>): Promise<Keystore> {
    const { library, pool } = this.workspace;
    const name = id + JSON.stringify(options);
    const opening =
      this.opened.get(name) ??
      library
        .open(id)
        .then(({ original, passwords }) =>
          pool.run('open', original, { ...options, passwords: [...passwords, ...this.given] }),
        );
    this.opened.set(name, opening);
    return opening;
  }
}
