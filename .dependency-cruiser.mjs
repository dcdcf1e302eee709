// The architecture, as docs/architecture.md gives it. Type imports count like any other.
const floors = ['model', 'storage', 'records', 'features', 'server', 'cli']

const forbid = (name, from, to) => ({ name, severity: 'error', from, to })

const upward = floors.map((floor, at) =>
  forbid(
    `${floor}-imports-only-floors-below`,
    { path: `^lib/${floor}/` },
    { path: '^lib/', pathNot: `^lib/(${floors.slice(0, at + 1).join('|')})/` },
  ),
)

/** The folders of a floor, and the stages of a save, form no circle. */
const circles = [...floors, 'records/write'].map((parent) => {
  const folder = { path: `^lib/${parent}/[^/]+$` }
  return {
    ...forbid(`no-circle-in-${parent.replace('/', '-')}`, folder, { ...folder, circular: true }),
    scope: 'folder',
  }
})

export default {
  forbidden: [
    ...upward,
    ...circles,
    forbid(
      'stages-know-nothing-of-the-save',
      { path: '^lib/records/write/[^/]+/' },
      { path: '^lib/records/write/[^/]+$' },
    ),
    forbid('no-seventh-floor', { path: '^lib/', pathNot: `^lib/(index\\.ts$|(${floors.join('|')})/)` }, {}),
    forbid(
      'prisma-sql-stays-behind-orm',
      { pathNot: '^lib/storage/prisma/' },
      { path: '^lib/storage/prisma/', pathNot: '/(index|generate|translate-error)\\.ts$' },
    ),
  ],
  options: {
    includeOnly: '^lib/',
    exclude: '\\.test\\.ts$',
    tsConfig: { fileName: 'tsconfig.json' },
    tsPreCompilationDeps: true,
  },
}
