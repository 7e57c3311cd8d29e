import iconv from 'iconv-lite';

/** What Windows, its console, the classic Mac OS and Unix terminals gave a program, the commonest first. */
const CODE_PAGES = [
  ...[1252, 850, 437, 1250, 852, 1251, 866, 932, 936, 949, 950].map((number) => `cp${number}`),
  ...[1253, 737, 1254, 857, 1255, 862, 1256, 720, 1257, 775, 1258, 874].map((number) => `cp${number}`),
  ...[855, 858, 860, 861, 863, 865, 869].map((number) => `cp${number}`),
  ...['macroman', 'maccenteuro', 'maccyrillic', 'macgreek', 'macturkish'],
  ...[1, 15, 2, 5, 7, 9, 13].map((part) => `iso-8859-${part}`),
  ...['koi8-r', 'koi8-u', 'euc-jp'],
];

/** The text in each code page that has all of its characters. Most have the same bytes as some other. */
export function inCodePages(text: string): Buffer[] {
  return CODE_PAGES.flatMap((codePage) => {
    const bytes = iconv.encode(text, codePage);
    return iconv.decode(bytes, codePage) === text ? [bytes] : [];
  });
}
