// npm run cycles. Imports of types count too: they tie code together for a reader as any other does.

/** @type {import('dependency-cruiser').IConfiguration} */
module.exports = {
  forbidden: [
    { name: 'file-cycle', severity: 'error', from: {}, to: { circular: true } },
    { name: 'folder-cycle', severity: 'error', scope: 'folder', from: {}, to: { circular: true } },
  ],
  options: {
    includeOnly: '^(common|main|preload|renderer|scripts)/',
    tsPreCompilationDeps: true,
    skipAnalysisNotInRules: true,
  },
};
