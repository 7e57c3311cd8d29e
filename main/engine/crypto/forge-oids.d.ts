declare module 'node-forge/lib/oids.js' {
  const names: Record<string, string | undefined>;
  export default names;
}
