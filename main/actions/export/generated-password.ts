import { randomInt } from 'node:crypto';

/** ASCII letters and digits, which every target takes, without those that are misread for one another. */
const ALPHABET = 'abcdefghijkmnopqrstuvwxyzABCDEFGHJKLMNPQRSTUVWXYZ23456789';
/** 140 bits, and within the 32 characters that older Windows accepts. */
const LENGTH = 24;

export function generatePassword(): string {
  return Array.from({ length: LENGTH }, () => ALPHABET.charAt(randomInt(ALPHABET.length))).join('');
}
