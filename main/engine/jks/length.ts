import { unlessMalformed } from '../asn1/reader';
import { DataInput } from './data-input';
import { DIGEST_SIZE, Entry } from './format';
import { skipSealedObject } from './java-object';

const DATE_SIZE = 8;

/** Where a Java keystore ends, which it does not state. Undefined if it is damaged. */
export function javaKeystoreLength(bytes: Uint8Array): number | undefined {
  return unlessMalformed(() => {
    const input = new DataInput(bytes);
    input.bytes(4); // The magic number
    const namesTypes = input.unsigned(4) === 2;
    const skipCertificate = (): void => {
      if (namesTypes) input.text();
      input.block();
    };
    for (let entries = input.unsigned(4); entries > 0; entries--) {
      const tag = input.unsigned(4);
      input.text();
      input.bytes(DATE_SIZE);
      if (tag === Entry.privateKey) {
        input.block();
        for (let chain = input.unsigned(4); chain > 0; chain--) skipCertificate();
      } else if (tag === Entry.trustedCertificate) skipCertificate();
      else if (tag === Entry.secretKey) skipSealedObject(input);
      else return undefined;
    }
    input.bytes(DIGEST_SIZE);
    return input.position;
  });
}
