import type { Certificate } from '../model';

const MAX_ALIAS_LENGTH = 200;

/** The most specific attribute that names the subject. */
function subjectTitle(certificate: Certificate | undefined): string | undefined {
  const attributes = certificate?.subject.attributes ?? [];
  return (attributes.filter(({ type }) => type === 'CN').at(-1) ?? attributes.at(-1))?.value;
}

/** Hands out aliases that differ even to Java, which ignores case and keeps only one entry of each name. */
export function aliasMaker(): (name: string | null, certificate: Certificate | undefined) => string {
  const taken = new Set<string>();
  const lastNumbers = new Map<string, number>();
  return (name, certificate) => {
    const text = (name || subjectTitle(certificate) || '').replace(/[\p{Cc}\p{Cs}]+/gu, ' ').trim();
    const base = [...text].slice(0, MAX_ALIAS_LENGTH).join('') || 'entry';
    let alias = base;
    let number = lastNumbers.get(base) ?? 1;
    while (taken.has(alias.toLowerCase())) alias = `${base}-${++number}`;
    lastNumbers.set(base, number);
    taken.add(alias.toLowerCase());
    return alias;
  };
}
