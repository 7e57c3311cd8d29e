// Speaks the line protocol of Keyfold's scripts as powershell.exe would. It cannot run the scripts themselves.
import { call, importPfx, obeyFault, remove, withKeys } from './state.mjs';

const print = (line) => process.stdout.write(`${line}\r\n`);

function fail(code) {
  print(code === 'restricted' ? code : `failed ${code} ${Buffer.from('Ungültig.\r\n').toString('base64')}`);
  process.exit(1);
}

call.script = Buffer.from(call.args.at(-1), 'base64').toString('utf16le');
const lines = call.input.split('\r\n');
// A console set to UTF-8 starts with a byte order mark, and progress records come as XML on standard error.
process.stdout.write('\ufeff');
process.stderr.write('#< CLIXML\r\n<Objs Version="1.1.0.1"/>');
if (Object.keys(process.env).some((name) => /^PSModulePath$/i.test(name))) fail('80131501');

if (call.script.includes('Get-ChildItem')) {
  for (const { base64 } of withKeys()) print(`identity ${base64}`);
} else {
  await obeyFault(fail);
  if (call.script.includes('Remove-Item')) {
    if (!remove(lines[0], lines[1] === 'delete-key')) fail('80131501');
  } else if (!importPfx(Buffer.from(lines[0], 'base64'), String(Buffer.from(lines[1], 'base64'))))
    fail('80070056');
}
