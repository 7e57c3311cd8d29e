// Takes an entry out of the library, with the aliases and attributes of the file that it came in.

import { hasCode } from '../../engine/errors';
import type { StoredBags } from '../../engine/export-model';
import type { Chain, Keystore, StoredKey } from '../../engine/model';
import { quoted } from '../../engine/reading/findings';
import { at, requestAt } from '../../library/bundle/contents';
import { type Entry, type Located, exportNameOf, keysOf, nameOf } from '../../library/catalog/entries';
import type { OutputFormat } from '../choices';
import { requestOf } from '../entries/details';
import { chainOf, fromAnyCopy, provingReader } from '../entries/material';
import { Originals } from '../entries/originals';
import type { Workspace } from '../workspace';
import { type Material, certificateBagsIn, isKeystoreFormat, listedIssuersOf, takesKey } from './outputs';

type Stored = Pick<Material, 'key' | 'stored' | 'listedIssuers'>;

/** The public key of an entry that has no certificate to take it from. */
function publicKeyOf(workspace: Workspace, entry: Entry): Promise<Uint8Array | undefined> {
  return fromAnyCopy(entry.own, async ({ bundle, item: { of, position } }) => {
    const { contents } = await provingReader(workspace)(bundle.id);
    if (of === 'request') return requestAt(contents, position).publicKey.spki;
    const spki =
      of === 'key'
        ? at(contents.keys, position).spki
        : of === 'public-key' && at(contents.publicKeys, position);
    return spki ? Buffer.from(spki, 'base64') : undefined;
  });
}

/** A copy that stays closed costs its names, and never the export. */
function unlessClosed<T>(opening: Promise<T>): Promise<T | undefined> {
  return opening.catch((error: unknown) => {
    if (hasCode(error, 'password-required', 'wrong-password', 'damaged', 'not-found')) return undefined;
    throw error;
  });
}

/** Those that go with the entry's certificate. A certificate that came later takes over those of the key's first. */
function keyBagsOf({ bags }: StoredKey, entry: Entry): StoredKey['bags'] {
  const own = bags.filter(({ certificate }) => certificate === entry.item.fingerprint);
  return own.length > 0 ? own : bags.filter(({ certificate }) => certificate === bags[0]?.certificate);
}

function bagsOfCertificate(keystore: Keystore | undefined, entry: Entry): StoredBags['certificates'][string] {
  return keystore?.certificates.find(({ sha256 }) => sha256 === entry.item.fingerprint)?.bags ?? [];
}

/** Gathers the entries of one output. What it notices on the way is in `warnings`. */
export class EntryMaterial {
  readonly warnings: string[] = [];
  private readonly originals: Originals;
  private readonly bags = new Map<Keystore, StoredBags['certificates']>();
  /** How many of the entries each file holds. */
  private readonly shares = new Map<string, number>();

  /** `sourcePasswords` are for files whose own password was not remembered. */
  constructor(
    private readonly workspace: Workspace,
    entries: Entry[],
    private readonly format: OutputFormat,
    sourcePasswords: string[],
  ) {
    this.originals = new Originals(workspace, sourcePasswords);
    for (const { bundle } of entries.flatMap((entry) => entry.own))
      this.shares.set(bundle.id, (this.shares.get(bundle.id) ?? 0) + 1);
  }

  async of(entry: Entry): Promise<Material> {
    const { workspace, format } = this;
    const chain = await chainOf(workspace, entry, provingReader(workspace));
    const hasKey = takesKey(format) && keysOf(entry).length > 0;
    const stored = hasKey ? await this.withKey(entry) : await this.withoutKey(entry, chain);
    const isTrusted =
      !hasKey && stored.stored?.certificates[entry.item.fingerprint]?.some((bag) => bag.isTrusted);
    return {
      ...stored,
      name: exportNameOf(entry),
      alias: entry.labels.name?.value,
      // A JKS could hold a trusted certificate's issuers only by trusting them too.
      chain: chain && isTrusted && format === 'jks' ? { ...chain, links: chain.links.slice(0, 1) } : chain,
      spki: chain ? undefined : await publicKeyOf(workspace, entry),
      request: format === 'csr' ? await requestOf(workspace, entry) : undefined,
    };
  }

  private bagsIn(keystore: Keystore): StoredBags['certificates'] {
    const bags = this.bags.get(keystore) ?? certificateBagsIn([keystore]);
    this.bags.set(keystore, bags);
    return bags;
  }

  /** Only PKCS#12 files and Java keystores have an integrity check to describe, and only they have aliases. */
  private isKeystore({ bundle }: Located): boolean {
    try {
      return this.workspace.library.store.read(bundle.id).file.protection.some(({ part }) => part === 'mac');
    } catch (error) {
      if (hasCode(error, 'damaged', 'not-found')) return false;
      throw error;
    }
  }

  /** Sound keys, then keystores, then the file that holds most of what is being exported, and then the oldest. */
  private preferred(copies: Located[]): Located[] {
    if (copies.length < 2) return copies;
    const merit = (copy: Located): number =>
      (2 * Number(!copy.item.digest) + Number(this.isKeystore(copy))) * 2 ** 32 +
      (this.shares.get(copy.bundle.id) ?? 0);
    const merits = new Map(copies.map((copy) => [copy, merit(copy)]));
    return [...copies].sort((a, b) => (merits.get(b) ?? 0) - (merits.get(a) ?? 0));
  }

  /** From one file only: under the aliases of all its files, a key would be in the output several times. */
  private async withKey(entry: Entry): Promise<Stored> {
    const copies = this.preferred(keysOf(entry));
    const { key, keystore, source } = await fromAnyCopy(copies, async (copy) => ({
      ...(await this.originals.keyAt(copy)),
      source: copy.bundle.id,
    }));
    const bags = keyBagsOf(key, entry);
    if (isKeystoreFormat(this.format)) {
      const written = [...bags, ...bagsOfCertificate(keystore, entry)].map(({ alias }) => alias);
      await this.mentionOtherAliases(entry, source, written);
    }
    return {
      key,
      stored: { source, key: bags, certificates: this.bagsIn(keystore) },
      listedIssuers:
        bags[0]?.certificate === entry.item.fingerprint ? listedIssuersOf(keystore, bags[0]) : undefined,
    };
  }

  private async mentionOtherAliases(entry: Entry, source: string, written: (string | null)[]): Promise<void> {
    if (entry.labels.name) return;
    const known = new Set(written.map((alias) => alias?.toLowerCase()));
    const others = new Set<string>();
    const holdsEntry = new Set(entry.own.map(({ bundle }) => bundle.id));
    for (const copy of [...keysOf(entry), ...entry.own]) {
      if (copy.bundle.id === source || !holdsEntry.has(copy.bundle.id) || !this.isKeystore(copy)) continue;
      const bags =
        copy.item.of === 'key'
          ? await unlessClosed(this.originals.keyAt(copy).then(({ key }) => keyBagsOf(key, entry)))
          : (await this.certificateFile(entry, copy, false))?.own.filter((bag) => bag.isTrusted);
      if (!bags && copy.item.of === 'key' && known.size === 0) this.mentionClosed(entry);
      for (const { alias } of bags ?? []) if (alias && !known.has(alias.toLowerCase())) others.add(alias);
    }
    if (others.size === 0) return;
    const list = [...others].map(quoted).join(', ');
    this.warnings.push(
      `“${nameOf(entry)}” also came in another file, whose alias for it is left out: ${list}.`,
    );
  }

  private mentionClosed(entry: Entry): void {
    this.warnings.push(
      `A file that “${nameOf(entry)}” came in did not open without its password, so its alias and attributes are left out.`,
    );
  }

  private async certificateFile(
    entry: Entry,
    { bundle }: Located,
    isNeeded: boolean,
  ): Promise<{ source: string; keystore: Keystore; own: StoredBags['certificates'][string] } | undefined> {
    const keystore = await unlessClosed(this.originals.withoutKeys(bundle.id));
    if (!keystore && isNeeded) this.mentionClosed(entry);
    return keystore && { source: bundle.id, keystore, own: bagsOfCertificate(keystore, entry) };
  }

  /** A certificate is trusted under every alias that any of its files trusts it under. */
  private async withoutKey(entry: Entry, chain: Chain | null): Promise<Stored> {
    if (!entry.item.certificate || !takesKey(this.format)) return { key: null };
    const copies = this.preferred(entry.own).filter((copy) => this.isKeystore(copy));
    const opened = await Promise.all(
      copies.map((copy) => this.certificateFile(entry, copy, isKeystoreFormat(this.format))),
    );
    const [first, ...others] = opened.filter((file) => file !== undefined);
    if (!first) return { key: null };
    const own = [...first.own, ...others.flatMap((file) => file.own.filter((bag) => bag.isTrusted))];
    const issuers = this.bagsIn(first.keystore);
    const inChain = chain?.links.map(({ certificate: { sha256 } }) => [sha256, issuers[sha256] ?? []]) ?? [];
    const certificates = { ...Object.fromEntries(inChain), [entry.item.fingerprint]: own };
    return { key: null, stored: { source: first.source, key: [], certificates } };
  }
}
