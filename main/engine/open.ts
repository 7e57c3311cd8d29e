import { TruncatedError, malformed } from './asn1/reader';
import { type KeyfoldError, hasCode } from './errors';
import { checkFileSize } from './limits';
import type { FileFormat, Keystore } from './model';
import { assemble } from './reading/assemble';
import type { Context, OpenOptions } from './reading/context';
import { Findings } from './reading/findings';
import { KeyCollector } from './reading/key-collector';
import { PasswordTrials } from './reading/password-trials';
import { formatOf, readItem } from './reading/read-item';
import { type Item, isKeystore, isReadable, splitFile } from './reading/split';

const KEY_FORMATS: (FileFormat | null)[] = ['pkcs12', 'jks', 'jceks', 'pkcs8', 'pem-key', 'der-key'];

/** Apart from the rest of its file, so that its integrity is judged by its own contents and a fault leaves nothing. */
async function readKeystore(item: Item, context: Context): Promise<void> {
  const findings = new Findings(context.findings);
  const keys = new KeyCollector(findings, context.trials, context.options.skipKeys);
  await readItem(item, { ...context, findings, keys });
  context.findings.absorb(findings);
}

/** Each keystore may have its own password. An embedded item that is faulty gives a warning, if another can be read. */
async function readItems(items: Item[], context: Context): Promise<void> {
  const { trials, keys } = context;
  const keystores = items.filter(isKeystore);
  const faults: KeyfoldError[] = [];
  let closed: Item | undefined;
  for (const item of items) {
    const openedBefore = trials.partsOpened;
    try {
      await (isKeystore(item) ? readKeystore(item, context) : readItem(item, context));
    } catch (error) {
      const isClosed = hasCode(error, 'password-required', 'wrong-password');
      // Go on: a password that fits only a later keystore is not a wrong one.
      if (isClosed && keystores.length > 1 && trials.partsOpened === openedBefore) closed ??= item;
      else if (item.isEmbedded && hasCode(error, 'damaged', 'unsupported', 'unrecognized')) {
        faults.push(error);
        await readItem({ kind: 'unreadable', error }, context);
      } else throw error;
    }
    if (closed && trials.hasOpenedAny) break;
  }
  if (closed) throw trials.refusal(`keystore ${keystores.indexOf(closed) + 1} of ${keystores.length}`);
  if (faults[0] && faults.length === items.filter(isReadable).length) throw faults[0];
  await keys.openAll();
}

/** Reads a keystore, key or certificate file of any supported format, told by its content. */
export async function openKeystore(bytes: Uint8Array, options: OpenOptions): Promise<Keystore> {
  checkFileSize(bytes.length);
  const all = splitFile(bytes);
  const outer = options.skipEmbedded ? all.filter((item) => !item.isEmbedded) : all;
  const items = outer.some(isReadable) ? outer : all;
  const formats = items.map(formatOf);
  const format = formats.find((each) => KEY_FORMATS.includes(each)) ?? formats.find(Boolean) ?? 'x509';

  const findings = new Findings();
  const trials = new PasswordTrials(options.passwords);
  const keys = new KeyCollector(findings, trials, options.skipKeys);
  const context: Context = { options, findings, trials, keys };
  try {
    await readItems(items, context);
    return await assemble(format, context);
  } catch (error) {
    // An ASN.1 item was found whole, so a value that overruns inside it is not the file's end.
    const isInside = error instanceof TruncatedError && format !== 'jks' && format !== 'jceks';
    throw isInside ? malformed('the lengths of its parts do not add up') : error;
  }
}
