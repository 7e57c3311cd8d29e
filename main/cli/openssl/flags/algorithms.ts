import { isEncryptionName } from '../../../engine/pbe/encrypt';
import { type GivenFlag, UsageError } from './flags';

/** The value of -keypbe, -certpbe, -v1 or -v2, checked before any password is asked for. */
export function encryptionName({ name, value }: GivenFlag): string {
  if (isEncryptionName(value)) return value;
  throw new UsageError(
    `-${name} cannot use “${value}”. Give a cipher such as AES-256-CBC, or a scheme such as PBE-SHA1-3DES.`,
  );
}
