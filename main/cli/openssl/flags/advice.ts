// The Keyfold way, for those of OpenSSL's commands and flags that it does not have.

const INSPECT = 'keyfold inspect FILE shows what is in a file.';
const CHECK = 'keyfold check asks whether a certificate is revoked.';
const PROBE = 'keyfold probe tries a certificate against a server.';
const SIGN = 'keyfold x509 -req -CA FILE -CAkey FILE signs a request, and so does the window.';
const FORM = 'Leave it out: the form of a file is told by its content.';
const TRUST = 'keyfold system installs a certificate in the system’s store.';

/** Each row is its names, parted by spaces, and the advice. */
type AdviceTable = [names: string, advice: string][];

const COMMANDS: AdviceTable = [
  ['s_client s_time', PROBE],
  ['ocsp crl', CHECK],
  ['ca', SIGN],
  ['asn1parse storeutl nseq', INSPECT],
  ['cms smime', 'keyfold pkcs7 -print_certs takes the certificates out of a signed message.'],
  ['dsa pkeyparam', 'keyfold pkey reads and writes a key of any type.'],
  ['dsaparam gendsa', 'keyfold genpkey makes RSA, EC and Ed25519 keys.'],
  ['enc', 'keyfold base64 does what enc -base64 does.'],
  ['rehash', 'keyfold x509 -hash gives the name of a certificate’s file in a -CApath folder.'],
  [
    'dgst md5 sha1 sha256 sha384 sha512',
    'To match a key with a certificate, compare their -modulus as it is. keyfold x509 -fingerprint -sha256 gives a fingerprint.',
  ],
  ['ciphers cmp dhparam engine errstr fipsinstall info kdf mac passwd pkeyutl prime rand rsautl', ''],
  ['s_server sess_id speed spkac srp ts', ''],
];

const FLAGS: AdviceTable = [
  ['engine keygen_engine', 'Keyfold has no engines. Leave it out, and give the key as a file.'],
  ['propquery', 'Leave it out: every algorithm is always there.'],
  ['config', 'keyfold req takes -config, and keyfold x509 takes -extfile.'],
  ['keyform CAform CAkeyform inform', FORM],
  ['CRLfile crl_check crl_check_all crl_download extended_crl use_deltas ocspid', CHECK],
  [
    'verify_hostname verify_ip verify_email checkhost checkip checkemail',
    'keyfold x509 -ext subjectAltName prints its names.',
  ],
  ['reqopt', 'Use -text for everything, or a flag such as -subject for one part.'],
  ['print alias', INSPECT],
  ['nocert', 'Use -noout.'],
  ['addtrust trustout setalias', TRUST],
  ['CAstore', 'Use -CAfile or -CApath.'],
  ['new force_pubkey', 'keyfold req -x509 makes a certificate without a request.'],
  ['multivalue-rdn', 'Leave it out: -subj always takes a + between attributes.'],
  ['genparam', 'keyfold ecparam -name CURVE writes the parameters of a curve.'],
  ['list_curves', 'The usual curves are prime256v1, secp384r1 and secp521r1.'],
  ['ec_conv_form ec_param_enc conv_form', 'keyfold ec takes -conv_form and -param_enc.'],
  ['verbose', 'Leave it out.'],
  ['newhdr', 'Leave it out: authorities take a request without the word NEW too.'],
  ['pubcheck', 'Use -pubin -check.'],
  ['a base64', 'Leave it out: keyfold base64 does nothing else.'],
];

function adviceIn(table: AdviceTable, name: string): string | undefined {
  return table.find(([names]) => names.split(' ').includes(name))?.[1];
}

/** Undefined unless it is one of OpenSSL's commands. */
export function missingCommand(name: string): string | undefined {
  const advice = adviceIn(COMMANDS, name);
  return advice === undefined ? undefined : `Keyfold does not have OpenSSL’s “${name}”. ${advice}`.trim();
}

export function missingFlag(name: string): string {
  const advice = adviceIn(FLAGS, name);
  return `Unknown option: -${name}${advice ? `. ${advice}` : ''}`;
}
