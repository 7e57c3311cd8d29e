// What an export changes or leaves behind, in words.

import type { EncodeOptions, ExportItem } from '../export-model';
import type { Bag, Certificate, OtherItem } from '../model';
import { CSP_NAME, JAVA_TRUSTED_USAGE, LOCAL_MACHINE_KEYSET, providerOf } from '../pkcs12/bags';
import { quoted } from '../reading/findings';
import { type Layout, layOut } from './layout';

const MAX_LISTED = 20;

function listed(names: string[]): string {
  const all = [...new Set(names)].map(quoted);
  const more = all.length - MAX_LISTED;
  /** @shown */
  return more > 0 ? `${all.slice(0, MAX_LISTED).join(', ')} and ${more} more` : all.join(', ');
}

/** No warning if there is nothing to list. */
function about(names: string[], sentence: (list: string) => string): string[] {
  return names.length > 0 ? [sentence(listed(names))] : [];
}

function titleOf({ alias }: Bag, certificate: Certificate | undefined): string {
  return alias ?? certificate?.subject.text ?? 'private key';
}

function attributeLosses(bags: Bag[]): string[] {
  const oids = bags.flatMap(({ attributes }) => attributes.map(({ oid }) => oid));
  const others = oids.filter((oid) => ![CSP_NAME, LOCAL_MACHINE_KEYSET, JAVA_TRUSTED_USAGE].includes(oid));
  return [
    ...about(
      bags.flatMap((bag) => providerOf(bag) ?? []),
      (list) => `Only a PFX can name the key’s Windows provider, so that is left out: ${list}.`,
    ),
    ...(oids.includes(LOCAL_MACHINE_KEYSET)
      ? ['Only a PFX can mark a key for Windows’s machine key set, so that is left out.']
      : []),
    ...about(others, (list) => `Only a PFX can hold these attributes, so they are left out: ${list}.`),
  ];
}

function bagsIn({ keys, certificates }: Layout): Bag[] {
  return [...keys.flatMap(({ bag, leafBag }) => [bag, leafBag]), ...certificates.map(({ bag }) => bag)];
}

function aliasChanges(items: ExportItem[], { renamings }: Layout): string[] {
  const replaced = items.flatMap(({ alias, key, stored }) =>
    alias && key && stored && stored.key.length > 1 ? stored.key.flatMap((bag) => bag.alias ?? []) : [],
  );
  return [
    ...renamings.map(
      ({ from, to }) =>
        `Two entries have the alias ${quoted(from)}, so one of them is written as ${quoted(to)}.`,
    ),
    ...about(
      replaced,
      (list) => `The name that you chose takes the place of all the key’s aliases: ${list}.`,
    ),
  ];
}

function jksLosses(items: ExportItem[]): string[] {
  const jks = layOut(items, 'jks');
  const pfx = layOut(items, 'pfx');
  const aliases = new Set([...jks.keys, ...jks.certificates].map(({ bag }) => bag.alias?.toLowerCase()));
  const leaves = pfx.keys.flatMap(({ bag, leafBag, chain: [certificate] }) =>
    leafBag.alias === bag.alias ? [] : [{ bag: leafBag, certificate }],
  );
  const names = [...leaves, ...pfx.certificates.filter(({ bag }) => !bag.isTrusted)]
    // keytool calls each certificate of a chain by its subject, which is not lost.
    .flatMap(({ bag: { alias }, certificate }) =>
      alias && alias !== certificate?.subject.text ? [alias] : [],
    )
    .filter((alias) => !aliases.has(alias.toLowerCase()));
  return [
    ...aliasChanges(items, jks),
    ...attributeLosses(bagsIn(pfx)),
    ...about(
      names,
      (list) => `A JKS has no names for the certificates of a key, so these are left out: ${list}.`,
    ),
    ...about(
      jks.certificates
        .filter(({ gainsTrust }) => gainsTrust)
        .map(({ bag, certificate }) => titleOf(bag, certificate)),
      (list) =>
        `A JKS holds a certificate without a key only as a trusted entry, so Java will now trust: ${list}.`,
    ),
  ];
}

function pemLosses(items: ExportItem[]): string[] {
  const keyBags = items.flatMap(({ key, stored }) => (key && stored?.key) || []);
  const certificates = items.flatMap(({ certificates, stored }) =>
    certificates.flatMap((certificate) =>
      (stored?.certificates[certificate.sha256] ?? []).map((bag) => ({ bag, certificate })),
    ),
  );
  const aliases = keyBags.flatMap(({ alias }) => alias ?? []);
  return [
    // Nobody looks for a lone key in PEM by its alias.
    ...about(
      keyBags.length > 1 ? aliases : [],
      (list) => `PEM has no aliases, so these are left out: ${list}.`,
    ),
    ...about(
      certificates
        .filter(({ bag }) => bag.isTrusted)
        .map(({ bag, certificate }) => titleOf(bag, certificate)),
      (list) => `PEM has no trusted entries, so these are written as plain certificates: ${list}.`,
    ),
    ...attributeLosses([...keyBags, ...certificates.map(({ bag }) => bag)]),
  ];
}

/** For the formats that stand for a whole keystore. Whoever asks for a key or a certificate alone expects no more. */
export function lossesOf(
  items: ExportItem[],
  { format, pfx }: Pick<EncodeOptions, 'format' | 'pfx'>,
): string[] {
  if (format === 'pfx') return aliasChanges(items, layOut(items, 'pfx', pfx));
  if (format === 'jks') return jksLosses(items);
  return format === 'pem' ? pemLosses(items) : [];
}

const LEFT_BEHIND: Record<OtherItem['kind'], (list: string) => string> = {
  secret: (list) => `Secret keys stay in the original file and are not in the output: ${list}.`,
  crl: (list) =>
    `Certificate revocation lists (CRLs) stay in the original file and are not in the output: ${list}.`,
  unknown: (list) => `Items of other kinds stay in the original file and are not in the output: ${list}.`,
  unread: () =>
    'What Keyfold could not read stays in the original file and is not in the output. It may be a key.',
};

export function othersLeftBehind(others: OtherItem[]): string[] {
  return Object.entries(LEFT_BEHIND).flatMap(([kind, sentence]) => {
    const alike = others.filter((other) => other.kind === kind);
    if (alike.length === 0) return [];
    const names = alike.flatMap(({ name }) => name || []);
    const unnamed = alike.length - names.length;
    if (unnamed === 0) return sentence(listed(names));
    /** @shown */
    return sentence(
      names.length > 0 ? `${listed(names)} and ${unnamed} without a name` : `${unnamed} without a name`,
    );
  });
}
