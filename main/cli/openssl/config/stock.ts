import { Config } from './config';

/** What OpenSSL's stock openssl.cnf sets for `req`. The questions are its own, since scripts answer them. */
const STOCK = `
[req]
default_keyfile = privkey.pem
distinguished_name = req_distinguished_name
attributes = req_attributes
x509_extensions = v3_ca

[req_distinguished_name]
C = Country Name (2 letter code)
C_default = AU
ST = State or Province Name (full name)
ST_default = Some-State
L = Locality Name (eg, city)
O = Organization Name (eg, company)
O_default = Internet Widgits Pty Ltd
OU = Organizational Unit Name (eg, section)
CN = Common Name (e.g. server FQDN or YOUR name)
emailAddress = Email Address

[req_attributes]
challengePassword = A challenge password
unstructuredName = An optional company name

[v3_ca]
subjectKeyIdentifier = hash
authorityKeyIdentifier = keyid:always,issuer
basicConstraints = critical,CA:true

[v3_req]
basicConstraints = CA:FALSE
keyUsage = nonRepudiation,digitalSignature,keyEncipherment

[usr_cert]
basicConstraints = CA:FALSE
subjectKeyIdentifier = hash
authorityKeyIdentifier = keyid,issuer
`;

export function stockConfig(): Config {
  return new Config(STOCK, 'the built-in configuration');
}
