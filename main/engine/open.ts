import { TruncatedError, malformed } from './asn1/reader';
import { checkFileSize } from './limits';
import type { FileFormat, Keystore } from './model';
import { assemble } from './reading/assemble';
import type { Context, OpenOptions } from './reading/context';
import { Findings } from './reading/findings';
import { KeyCollector } from './reading/key-collector';
import { PasswordTrials } from './reading/password-trials';
import { formatOf, readItem } from './reading/read-item';
import { splitFile } from './reading/split';

const KEY_FORMATS: (FileFormat | null)[] = ['pkcs8', 'pem-key', 'der-key'];

/** Reads a keystore, key or certificate file of any supported format, told by its content. */
export async function openKeystore(bytes: Uint8Array, options: OpenOptions): Promise<Keystore> {
  checkFileSize(bytes.length);
  const items = splitFile(bytes);
  const formats = items.map(formatOf);
  const format = formats.find((each) => KEY_FORMATS.includes(each)) ?? formats.find(Boolean) ?? 'x509';

  const findings = new Findings();
  const trials = new PasswordTrials(options.passwords);
  const keys = new KeyCollector(findings, trials, options.skipKeys);
  const context: Context = { options, findings, trials, keys };
  try {
    for (const item of items) await readItem(item, context);
    await keys.openAll();
    return await assemble(format, context);
  } catch (error) {
    // An ASN.1 item was found whole, so a value that overruns inside it is not the file's end.
    const isInside = error instanceof TruncatedError && format !== 'jks' && format !== 'jceks';
    throw isInside ? malformed('the lengths of its parts do not add up') : error;
  }
}
