// Which folder may import which. ESLint holds the rules about Node, VS Code and LSP.

/** Each of these folders may import only those before it. */
function layers(parent, folders) {
  return folders.slice(0, -1).map((folder, index) => ({
    name: `${folder}-imports-down`,
    severity: 'error',
    from: { path: `^${parent}/${folder}/` },
    to: { path: `^${parent}/(${folders.slice(index + 1).join('|')})[/.]` },
  }));
}

export default {
  forbidden: [
    { name: 'no-cycle-of-files', severity: 'error', from: {}, to: { circular: true } },
    { name: 'no-cycle-of-folders', severity: 'error', scope: 'folder', from: {}, to: { circular: true } },
    ...layers('server/src', [
      'isabelle',
      'workspace',
      'prover',
      'protocol',
      'features',
      'server',
      '(node|browser)',
    ]),
    ...layers(
      'server/src/isabelle',
      'text symbols outer names inner logic elaborate print semantics document analysis'.split(' '),
    ),
    {
      name: 'meaning-has-one-door',
      severity: 'error',
      from: { path: '^(client|server)/src/', pathNot: '^server/src/isabelle/(elaborate|print|semantics)/' },
      to: { path: '^server/src/isabelle/(elaborate/|logic/unifier)' },
    },
    {
      name: 'names-have-one-door',
      severity: 'error',
      from: { path: '^server/src/isabelle/analysis/' },
      to: { path: '^server/src/isabelle/names/' },
    },
    {
      name: 'client-uses-the-pure-core',
      severity: 'error',
      from: { path: '^client/' },
      to: { path: '^server/src/(?!protocol\\.ts|isabelle/)' },
    },
  ],
  options: {
    includeOnly: '^(client|server)/src/',
    tsPreCompilationDeps: true,
    tsConfig: { fileName: 'tsconfig.json' },
  },
};
