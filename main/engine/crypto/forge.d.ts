// node-forge is imported a file at a time, so that only the parts in use are bundled and loaded.

declare module 'node-forge/lib/oids.js' {
  const names: Record<string, string | undefined>;
  export default names;
}

/** The object to which each other file adds its part. */
declare module 'node-forge/lib/forge.js' {
  export { default } from 'node-forge';
}

declare module 'node-forge/lib/des.js';
