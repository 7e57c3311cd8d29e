// The node-forge peer: opens every key of every file, and prints how many it found.
import { readFileSync } from 'node:fs';
import forge from 'node-forge';

const [password, ...files] = process.argv.slice(2);
const bagType = forge.pki.oids.pkcs8ShroudedKeyBag;
const keysIn = (file) =>
  forge.pkcs12
    .pkcs12FromAsn1(forge.asn1.fromDer(readFileSync(file, 'latin1')), password)
    .getBags({ bagType })[bagType];
console.log(files.flatMap(keysIn).length);
