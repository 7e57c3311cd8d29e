// Makes test/fixtures/kinds afresh, with new keys. Needs OpenSSL 3, a JDK, Bouncy Castle, NSS, GnuTLS, GnuPG, ssh-keygen and zip.
import { addCertificates } from './certificates.mjs';
import { addContainers } from './containers.mjs';
import { addJavaStores } from './java.mjs';
import { addKeys } from './keys.mjs';
import { addRefusals } from './refusals.mjs';
import { addSchemes } from './schemes.mjs';
import { issue, makeKey, save } from './workshop.mjs';

makeKey('ca');
issue('ca');
makeKey('leaf');
issue('leaf', { issuer: 'ca' });
makeKey('rsa', 'RSA');
issue('rsa', { issuer: 'ca' });

addKeys();
addCertificates();
addSchemes();
addContainers();
addJavaStores();
addRefusals();
save();
