import { isWhole } from '../asn1/reader';
import { KeyfoldError } from '../errors';
import { replaceEach } from '../text/replace';
import { unescapeText } from '../text/unescape';
import { decodeBase64 } from './base64';
import { DASH, type Section, findSections, isFamiliarLabel } from './scan';

export interface PemBlock {
  label: string;
  /** The value of the DEK-Info header of a traditional encrypted key: `AES-128-CBC,0F3A…`. */
  dekInfo: string | null;
  /** Empty for another program's armour, such as PGP's, that is not plain base64. */
  der: Uint8Array;
}

const PROC_TYPE = /Proc-Type\\?:[\s+]{0,9}4,\s{0,9}ENCRYPTED/i;
// The IV's length is fixed by the cipher, which matters when the line break after it was lost.
const DEK_INFO =
  /DEK-Info\\?:[\s+]{0,9}((?:AES|ARIA|CAMELLIA|SEED|SM4)[\w-]{0,20}, ?[0-9A-F]{32}|[\w-]{1,40}, ?[0-9A-F]{16})/i;
const OTHER_HEADER = /^[ \t>]{0,40}[A-Z][\w-]{0,40}: .*$/gim;
const STRAY_DASHES = new RegExp(`${DASH}+`, 'g');

export function damagedBlock(
  index: number,
  label: string,
  /** @fills blockFault */ blockFault: string,
): KeyfoldError {
  return new KeyfoldError(
    'damaged',
    `Block ${index + 1} (${label}) ${blockFault}. Copy the text again, from its BEGIN line to its END line.`,
  );
}

/** Instructions often quote the BEGIN and END lines with a few words between them. */
function isProse({ body, missing }: Section): boolean {
  if (/[A-Za-z0-9+/]{32}|^\s*M[A-I]/.test(body)) return false;
  return missing === 'BEGIN' || /[a-z.…]/.test(body);
}

/** `//` and `+` are base64 too, so they count as a margin only when the BEGIN line has them. */
function withoutMargin({ body, margin }: Section): string {
  const sign = /^\s*(\/\/|\+|REM )\s*$/.exec(margin)?.[1];
  if (!sign) return body;
  return replaceEach(body, /^.+$/gm, (line) =>
    line.trimStart().startsWith(sign) ? line.replace(sign, '') : line,
  );
}

function decodeBody(body: string, isEncrypted: boolean): Buffer | undefined {
  const der = decodeBase64(body);
  if (isEncrypted || (der && isWhole(der))) return der;
  // A web form that decodes its input once too often turns each + into a space.
  const repaired = decodeBase64(replaceEach(body, / /g, () => '+'));
  return repaired && isWhole(repaired) ? repaired : der;
}

function decodeSection(section: Section, index: number): PemBlock {
  const { label, missing } = section;
  const text = withoutMargin(section);
  const dekInfo = DEK_INFO.exec(text)?.[1]?.replace(' ', '') ?? null;
  const body = replaceEach(text.replace(DEK_INFO, '').replace(PROC_TYPE, ''), OTHER_HEADER);
  const der = decodeBody(replaceEach(body, STRAY_DASHES), dekInfo !== null);
  if (!isFamiliarLabel(label)) return { label, dekInfo, der: der ?? new Uint8Array() };
  if (missing && !(der && isWhole(der)))
    throw damagedBlock(index, label, `is cut short: its ${missing} line is missing`);
  if (!der) throw damagedBlock(index, label, 'has lost characters or gained foreign ones');
  if (!dekInfo && PROC_TYPE.test(text))
    throw damagedBlock(index, label, 'is encrypted but has lost its DEK-Info line');
  return { label, dekInfo, der };
}

/**
 * Every block in the text, however it was quoted or escaped, and the unescaped text `around` them. A block that cannot
 * be decoded is an error.
 */
export function splitPem(escaped: string): { blocks: PemBlock[]; around: string } {
  const text = unescapeText(escaped);
  const blocks: PemBlock[] = [];
  let around = '';
  let position = 0;
  for (const section of findSections(text).filter((each) => !isProse(each))) {
    const block = decodeSection(section, blocks.length);
    blocks.push(block);
    // Armour that is not base64, such as that of a mail signed with PGP, encloses ordinary text.
    if (block.der.length === 0) continue;
    around += `${text.slice(position, section.start)}\n.\n`;
    position = section.start + section.body.length;
  }
  return { blocks, around: around + text.slice(position) };
}

export function decodePem(text: string): PemBlock[] {
  return splitPem(text).blocks;
}
