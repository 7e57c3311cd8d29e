// Compiling is a third of a short command's time, and Node 20 has no cache for it. The build stores V8's bytecode
// beside the chunks that opening a file needs. Any other Node finds no file of its name, and compiles as usual.

import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { Script } from 'node:vm';

const SUFFIX = `.${process.versions.v8}-${process.platform}-${process.arch}.bytecode`;

/** Only the build sets KEYFOLD_RECORD_BYTECODE. A chunk's name has its content's hash, so a cache is never stale. */
export function useCodeCache(): void {
  const recording = process.env.KEYFOLD_RECORD_BYTECODE === '1';
  const loadAsUsual = require.extensions['.js'];
  require.extensions['.js'] = (module, filename): unknown => {
    const cache = filename + SUFFIX;
    if (!recording && !existsSync(cache)) return loadAsUsual(module, filename);
    const source = `(function (exports, require, module) {${readFileSync(filename, 'utf8')}\n})`;
    const script = new Script(source, { filename, cachedData: recording ? undefined : readFileSync(cache) });
    // At exit, the functions that ran are compiled too.
    if (recording) process.once('exit', () => writeFileSync(cache, script.createCachedData()));
    return script.runInThisContext()(module.exports, module.require.bind(module), module);
  };
}
