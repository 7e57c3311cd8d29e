/** Each way in which a producer departs from the standards, as a sentence for the user. */
export const QUIRKS = {
  'password-normalization':
    'The file was made with the password’s accents or spaces in another of their Unicode forms.',
  'password-code-page': 'The file was made with the password in a legacy code page.',
  'password-widened': 'The file was made with the password encoded as OpenSSL did before 1.1.',
  'password-utf16':
    'The file was made with the password in UTF-16 where UTF-8 is usual, as old versions of NSS did.',
  'nss-key-length': 'The file’s key length disagrees with its cipher, as in files from old versions of NSS.',
  'nss-iv': 'The file’s initialization vector was derived as old versions of NSS did.',
  'nss-padding': 'The file is padded as old versions of NSS did.',
  'openssl-0.9.6-kdf': 'The file was made with the faulty key derivation of OpenSSL before 0.9.6a.',
} as const;

export type Quirk = keyof typeof QUIRKS;
