import { execFileSync } from 'node:child_process'
import {
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs'
import path from 'node:path'
import ts from 'typescript'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { root, temporaryFolder } from '@/e2e/support'
import ensureBuilt from '@/e2e/support/build'
import { portSchema } from '@/e2e/support/port-schema'
import * as library from '@/lib/index'
import { checkConfig } from '@/lib/model/checks/check'
import { printDeclarations } from '@/lib/model/checks/print-types'
import { applyFragments } from '@/lib/model/config/fragments'
import { prepareSchema } from '@/lib/model/schema/prepare'
import { readSchema } from '@/lib/model/schema/read'
import demoConfig from '@/prisma/inlay.config'

const read = (file) => readFileSync(path.join(root, file), 'utf8')
const schemaOf = (text) => readSchema(prepareSchema([{ path: 'schema.prisma', text }]))
const demoSchema = schemaOf(read('prisma/schema.prisma'))
const config = (settings) =>
  `import { defineConfig } from 'inlay-admin'\nexport default defineConfig({ ${settings} })`
const order = (settings) => config(`entities: { Order: { ${settings} } }`)

/** Each is right with the first spelling between the bars, and an error with the second. */
const spellings = {
  entity: config('entities: { |Order|Ordr|: {} }'),
  field: order('fields: { |status|staus|: { hidden: true } }'),
  relation: order("relations: { |items|itmes|: { as: 'table' } }"),
  column: order("list: { columns: ['total', 'notes', '|reference|refrence|'] }"),
  path: order("list: { columns: ['customer.currentAddress.|city|cty|'] }"),
  sort: order("list: { sort: '-customer.|lastName|lastNme|,id' }"),
  section: order("sections: [{ fields: ['|shipTo|shipsTo|'] }]"),
  position: order("relations: { items: { position: '|position|place|' } }"),
  source: order("computed: { n: { from: ['items.|quantity|qty|'], value: () => 1 } }"),
  record: order(
    "computed: { n: { from: ['items.quantity'], value: ({ items }) => items.map((item) => item.|quantity|qty| * 2) } }",
  ),
  values: order('on: { afterUpdate: ({ values, old }) => values.reference.length + old.|id|ID| }'),
  enum: order("on: { beforeUpdate: ({ changed }) => changed.status === '|PAID|PAYED|' }"),
  set: order("on: { beforeCreate: ({ set }) => set({ |reference|ref|: 'x' }) }"),
  reject: order("on: { beforeDelete: ({ reject }) => reject('No', '|status|state|') }"),
  client: order('on: { afterCreate: ({ db }) => db.|orderItem|orderLine|.count() }'),
  choices: order(
    'relations: { shipTo: { choices: { where: ({ values }) => ({ customerId: values.|customerId|custId| }) } } }',
  ),
  access: order("access: { read: { customer: { |email|mail|: 'a' } } }"),
  signIn: config(
    "signIn: { user: async () => ({ |id|uid|: 1, role: 'admin', claims: { tenantId: null } }) }",
  ),
  widget: config("dashboard: { a: { type: 'chart', entity: 'Ticket', by: '|product|prodct|' } }"),
  named:
    "import type { EntityConfig } from 'inlay-admin'\nexport const a: EntityConfig<'Album'> = { address: '|slug|slg|' }",
}
const spelt = (which) =>
  Object.fromEntries(
    Object.entries(spellings).map(([name, text]) => [
      `${which}-${name}.ts`,
      text.replace(/\|(\w+)\|(\w+)\|/, `$${which}`),
    ]),
  )

const reused = `import { defineConfig, type EntityConfig, type FieldConfig, type RelationConfig } from 'inlay-admin'
const slug: FieldConfig = { slugFrom: ['title'], when: { id: 1 } }
const tracks: RelationConfig = { columns: ['track'], sort: 'position', choices: { where: { id: 1 } } }
const Tag: EntityConfig = { list: { columns: ['name'] }, fields: { name: {} }, on: { beforeCreate: ({ values, set }) => set({ name: values.name ?? '' }) } }
export default defineConfig({ entities: { Tag, Album: { fields: { slug }, relations: { tracks } } } })`

const filesIn = (name) =>
  readdirSync(path.join(root, name), { recursive: true }).map((file) => `${name}/${file}`)
const pages = ['README.md', ...filesIn('docs')].filter(
  (page) => page.endsWith('.md') && existsSync(path.join(root, page)),
)
const blocks = pages.flatMap((page) =>
  [...read(page).matchAll(/^```ts\n([^]*?)^```/gm)].map(([, code], at) => [
    `${path.basename(page, '.md')}-${at + 1}.ts`,
    code,
  ]),
)

/** Whole files, which are written for the demo's schema. */
const examples = Object.fromEntries(
  // The recipes for a login need a host, and are run by e2e/accounts/host-recipes.test.ts.
  blocks.filter(([name, code]) => code.includes("from 'inlay-admin'") && !name.startsWith('host-login')),
)

/** Entries of `entities`, which a recipe writes for a schema of its own. */
const recipes = Object.fromEntries(
  blocks.flatMap(([name, code]) => {
    const at = code.search(/^[A-Z]\w*: \{/m)
    return at < 0 || name in examples
      ? []
      : [[name, code.slice(0, at) + config(`entities: {\n${code.slice(at)}}`)]]
  }),
)

const uiExample = /^```tsx\n([^]*?)^```/m.exec(read('docs/components.md'))[1]
const ui = { label: 'inlay.ui.tsx', names: uiExample.match(/(?<=^export function )\w+/gm) }

/** What start-up would say of a config file. */
function mistakesIn(code, schema) {
  const source = ts.transpile(code, { module: ts.ModuleKind.CommonJS, target: ts.ScriptTarget.ES2023 })
  const exported = {}
  new Function('exports', 'require', source)(exported, () => library)
  try {
    checkConfig(schema, applyFragments(exported.default ?? { entities: exported }), ui)
    return ''
  } catch (error) {
    return error.message
  }
}

let folder
beforeAll(() => {
  ensureBuilt()
  execFileSync(process.execPath, [path.join(root, 'scripts/declarations.mjs')])
  folder = temporaryFolder()
  const installed = path.join(folder, 'node_modules/inlay-admin')
  for (const name of ['package.json', 'dist/types', 'ui'])
    cpSync(path.join(root, name), path.join(installed, name), { recursive: true })
  for (const name of ['zod', 'decimal.js', '@types'])
    symlinkSync(path.join(root, 'node_modules', name), path.join(folder, 'node_modules', name))
  cpSync(path.join(root, 'prisma/config'), path.join(folder, 'config'), { recursive: true })
  mkdirSync(path.join(folder, '.inlay'))
}, 300_000)
afterAll(() => rmSync(folder, { recursive: true, force: true }))

/** Compiles files as a user's editor would, beside the installed package. Gives the first error in each. */
function errorsIn(files, declarations) {
  const declared = path.join(folder, '.inlay/schema.d.ts')
  if (declarations) writeFileSync(declared, declarations)
  else rmSync(declared, { force: true })
  const names = Object.entries(files).map(([name, text]) => {
    writeFileSync(path.join(folder, name), text)
    return path.join(folder, name)
  })
  const program = ts.createProgram(names, {
    strict: true,
    jsx: ts.JsxEmit.ReactJSX,
    skipLibCheck: true,
    target: ts.ScriptTarget.ES2023,
    module: ts.ModuleKind.Preserve,
    types: ['node'],
    typeRoots: [path.join(folder, 'node_modules/@types')],
  })
  const found = [...program.getSyntacticDiagnostics(), ...program.getSemanticDiagnostics()].toReversed()
  return Object.fromEntries(
    found.map(({ file, messageText }) => [
      path.basename(file.fileName),
      ts.flattenDiagnosticMessageText(messageText, '\n').slice(0, 600),
    ]),
  )
}

const demoRecipes = Object.entries(recipes).filter(([, code]) => !mistakesIn(code, demoSchema))
const good = {
  ...Object.fromEntries(demoRecipes),
  ...spelt(1),
  'inlay.ui.tsx': uiExample,
  ...examples,
  'reused.ts': reused,
  'demo.ts': read('prisma/inlay.config.ts'),
}

test(
  "each misspelt name is an error, and the demo and the manual's examples are not",
  { timeout: 300_000 },
  () => {
    const errors = errorsIn({ ...good, ...spelt(2) }, printDeclarations(demoSchema, demoConfig))
    expect(Object.entries(errors).filter(([name]) => !name.startsWith('2-'))).toEqual([])
    expect(Object.keys(errors).sort()).toEqual(Object.keys(spelt(2)).sort())
  },
)

test(
  'claims fit any rule until they are declared, and are checked from then on',
  { timeout: 300_000 },
  () => {
    const using = (claim) => order(`access: { read: ({ user }) => ({ customerId: user.claims.${claim} }) }`)
    const giving = (value) =>
      config(`signIn: { user: () => ({ id: 1, role: 'admin', claims: { tenantId: ${value} } }) }`)
    const files = {
      'a.ts': using('tenantId'),
      'b.ts': using('tenant'),
      'c.ts': giving('1'),
      'd.ts': giving("'1'"),
    }
    const [, declared] = blocks.find(([, code]) => code.includes('interface Claims'))
    expect(errorsIn(files)).toEqual({})
    expect(Object.keys(errorsIn({ ...files, 'claims.ts': declared })).sort()).toEqual(['b.ts', 'd.ts'])
  },
)

test('a config compiles before its declarations have been written', { timeout: 300_000 }, () => {
  const files = {
    ...recipes,
    ...examples,
    'reused.ts': reused,
    'demo.ts': good['demo.ts'],
    'any.ts': spelt(2)['2-entity.ts'],
  }
  expect(errorsIn(files)).toEqual({})
})

test("the manual's examples pass the check at start-up, and each recipe does on some schema", () => {
  const fixtures = filesIn('e2e/fixtures').filter((file) => file.endsWith('/schema.prisma'))
  const schemas = [demoSchema, ...fixtures.map((file) => schemaOf(portSchema(read(file), 'postgresql')))]
  expect(Math.min(Object.keys(examples).length, Object.keys(recipes).length)).toBeGreaterThan(5)
  for (const [name, code] of Object.entries(examples))
    expect.soft(mistakesIn(code, demoSchema), name).toBe('')
  for (const [name, code] of Object.entries(recipes))
    expect
      .soft(
        schemas.map((schema) => mistakesIn(code, schema)),
        name,
      )
      .toContain('')
})
