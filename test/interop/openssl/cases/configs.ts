// Configuration files as people write them, by file name.
import { readFileSync } from 'node:fs';
import { fixture } from '../../../support/paths';

const SERVER = `# A request for the web server
[ req ]
default_bits       = 2048
default_md         = sha384   # stronger than the default
prompt             = no
utf8               = yes
distinguished_name = dn
req_extensions     = req_ext
x509_extensions    = req_ext

[dn]
C = DE
O = "Müller & Söhne #1"
0.OU = Sales
1.OU = Team\\#2, North
CN = host.example
+UID = 7
emailAddress = a@b.example

[ req_ext ]
subjectAltName = @alt_names
keyUsage = critical, digitalSignature, \\
  keyEncipherment

[ client ]
basicConstraints = CA:FALSE
extendedKeyUsage = clientAuth, E-mail Protection
subjectKeyIdentifier = hash
subjectAltName = email:copy

[alt_names]
DNS.1 = host.example
DNS.2 = replaced.example
IP.1  = 192.0.2.1
DNS.2 = *.host.example
DNS.3 = host.example
`;

export const CONFIGS = {
  'server.cnf': SERVER,
  'notepad.cnf': `\ufeff${SERVER.replaceAll('\n', '\r\n')}`,
  'powershell.cnf': Buffer.from(`\ufeff${SERVER.replaceAll('\n', '\r\n')}`, 'utf16le'),
  'ansi.cnf': Buffer.from(SERVER, 'latin1'),
  'everything.cnf': readFileSync(fixture('extensions', 'everything.cnf')),
  'variables.cnf': `domain = example
HOST = fallback
oid_section = oids
.include included.cnf
[oids]
taxNumber = 2.16.76.1.3.3
[other]
prompt = no
string_mask = nombstr
distinguished_name = dn
attributes = attributes
[dn]
CN = \${ENV::HOST}.$domain
O = $(names::company) 'a  $b'
taxNumber = 123
OID.2.5.4.97 = VATDE-1
L = under_score
[attributes]
challengePassword = secret
`,
  'included.cnf': '[names]\ncompany = Example\n',
  'questions.cnf': `[req]
distinguished_name = dn
default_keyfile = out.key
default_bits = 2304
encrypt_key = no
[dn]
countryName = Country
countryName_default = BR
0.organizationName = Company
0.organizationName_min = 3
0.organizationName_default = Example
L = City
L_value = Recife
commonName = Host
commonName_max = 12
`,
  'bare.cnf': '[req]\ndistinguished_name = dn\n[dn]\n',
  'leaf.ext': `authorityKeyIdentifier=keyid,issuer
basicConstraints=CA:FALSE
keyUsage = digitalSignature, nonRepudiation, keyEncipherment, dataEncipherment
subjectAltName = @alt_names

[alt_names]
DNS.1 = localhost
IP.1 = ::1

[both]
authorityKeyIdentifier = keyid:always,issuer:always
issuerAltName = issuer:copy,DNS:ca.example
[neither]
subjectKeyIdentifier = none
authorityKeyIdentifier = none
nsComment = "OpenSSL Generated Certificate"
[names]
subjectAltName = otherName:1.2.3;IA5:a,otherName:1.2.4;OCT:b,RID:serverAuth,otherName:id-on-dnsSRV;IA5:_a.b
freshestCRL = relative
certificatePolicies = ia5org,anyPolicy,@policy
1.2.3 = ASN1:EXPLICIT:1A,BITWRAP,SET:values
[relative]
relativename = part
[part]
CN = a
[policy]
policyIdentifier = 1.2.3
CPS.1 = http://a.example
userNotice.1 = @notice
[notice]
organization = Example
noticeNumbers = 1
explicitText = UTF8:Text
[values]
a = INT:-129
b = FORMAT:BITLIST,BITSTRING:1,9
c = BOOL:TRUE
`,
  'named.ext': 'extensions = wanted\n[wanted]\nextendedKeyUsage = critical,timeStamping\n',
  'broken.cnf': '[req]\n\ndistinguished_name dn\n',
  'unset.cnf': '[req]\nx = $nothing\n',
  'circle.ext': '1.2.3 = ASN1:SEQUENCE:a\n[a]\nx = SEQUENCE:a\n',
};
