import { CIPHERS } from '../crypto/ciphers';
import { DIGESTS } from '../crypto/digests';
import { isEncryptionName } from '../pbe/encrypt';
import { FIXED_SCHEMES } from '../pbe/identifiers';

/** The names that `PfxOptions` takes for `keyPbe` and `certificatePbe`, and for `mac`. */
export function pfxChoices(): { pbes: string[]; macs: string[] } {
  const ciphers = CIPHERS.filter(({ name, mode }) => mode === 'cbc' && isEncryptionName(name));
  const schemes = FIXED_SCHEMES.filter(({ kind }) => kind !== 'jceks');
  return {
    pbes: [...ciphers.map(({ name }) => name), ...schemes.map(({ shortName }) => shortName), 'NONE'],
    macs: [...DIGESTS.map(({ name }) => name), 'NONE'],
  };
}
