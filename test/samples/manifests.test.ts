import { readFileSync } from 'node:fs';
import { describe, it } from 'vitest';
import { toFailure } from '../../main/engine/errors';
import { openKeystore } from '../../main/engine/open';
import { expectManifestResult } from '../support/expect-manifest';
import { SAMPLES } from '../support/manifests';

async function inspect({ path, passwords }) {
  try {
    const { format, certificates, keys, warnings } = await openKeystore(readFileSync(path), { passwords });
    return {
      format,
      warnings,
      certificates: certificates.map(({ sha256, serial, subject, friendlyName }) => ({
        sha256,
        serial,
        friendlyName,
        subject: subject.text,
      })),
      keys: keys.map(({ publicKey, certificate, chain }) => ({
        spkiSha256: publicKey?.spkiSha256 ?? null,
        certificate,
        chain,
      })),
    };
  } catch (error) {
    return { error: toFailure(error) };
  }
}

for (const [name, entries] of Object.entries(SAMPLES)) {
  describe.skipIf(entries.length === 0)(`the ${name} manifest`, () => {
    for (const entry of entries)
      it(entry.file, async () => expectManifestResult(entry, await inspect(entry)));
  });
}
