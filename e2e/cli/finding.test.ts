import { readdirSync, readFileSync } from 'node:fs'
import path from 'node:path'
import { expect, test } from 'vitest'
import { fingerprint, noteModel, projectFolder, serveInTest, sqliteSchema } from './project-folder'

interface Layout {
  name: string
  files: Record<string, string>
  args?: string[]
  env?: Record<string, string>
}

const generators = `generator client {
  provider = "prisma-client-js"
  previewFeatures = ["metrics", "driverAdapters", "prismaSchemaFolder"]
}
generator other {
  provider = "touch generator-ran"
}
`

const layouts: Layout[] = [
  {
    name: 'a Prisma 5 project, whose SQLite path starts at the schema',
    files: {
      'prisma/schema.prisma': generators + sqliteSchema('url = env("NOTES_URL")\n directUrl = env("UNSET")'),
      'prisma/.env': 'NAME=dev\nNOTES_URL="file:./${NAME}.db?connection_limit=1"',
      'prisma/dev.db': 'right',
      'dev.db': 'wrong',
    },
  },
  {
    name: 'a Prisma 6 schema folder that package.json names',
    files: {
      'package.json': '{ "prisma": { "schema": "db" } }',
      'db/main.prisma': 'datasource db {\n provider = "sqlite"\n url = "file:../data/app.db"\n}',
      'db/models/note.prisma': noteModel,
      'db/client/schema.prisma': sqliteSchema(),
      'db/client/index-browser.js': '',
      'data/app.db': 'right',
    },
  },
  {
    name: 'a Prisma 7 project with nothing installed, whose SQLite path starts at its config',
    files: {
      'prisma.config.ts': `import 'dotenv/config'
        import path from 'node:path'
        import { defineConfig, env } from 'prisma/config'
        export default defineConfig({
          schema: path.join(import.meta.dirname, 'model', 'app.prisma'),
          datasource: { url: env('NOTES_URL'), shadowDatabaseUrl: env('UNSET') },
        })`,
      'model/app.prisma': sqliteSchema(),
      '.env': 'NOTES_URL=file:./dev.db',
      'dev.db': 'right',
      'model/dev.db': 'wrong',
    },
  },
  {
    name: 'the env file that a Prisma config loads, before .env',
    files: {
      'prisma.config.ts': `import { config } from 'dotenv'
        config({ path: process.env.NODE_ENV === 'production' ? '.env' : '.env.local' })
        export default { datasource: { url: process.env.DATABASE_URL } }`,
      'prisma/schema.prisma': sqliteSchema(),
      '.env': 'DATABASE_URL=file:live.db',
      '.env.local': 'DATABASE_URL=file:local.db',
      'live.db': 'wrong',
      'local.db': 'right',
    },
  },
  {
    name: '.env, for a Prisma config that does not load it',
    files: {
      'prisma.config.js': 'module.exports = { datasource: { url: process.env.NOTES_URL.trim() } }',
      'schema.prisma': sqliteSchema(),
      '.env': 'NOTES_URL=file:dev.db',
      'dev.db': 'right',
    },
  },
  {
    name: 'the environment before .env',
    env: { DATABASE_URL: 'file:chosen.db' },
    files: { '.env': 'DATABASE_URL=file:other.db', 'chosen.db': 'right', 'other.db': 'wrong' },
  },
  {
    name: 'the direct URL behind a proxy',
    files: {
      'schema.prisma': sqliteSchema('url = "prisma://localhost/?api_key=x"\n directUrl = "file:dev.db"'),
      'dev.db': 'right',
    },
  },
  {
    name: 'a file given by name, whatever project is in the folder',
    args: ['my 100% #1.db'],
    files: {
      'prisma/schema.prisma': 'not a schema',
      'prisma/inlay.config.ts': 'not a config',
      'my 100% #1.db': 'right',
    },
  },
]

test.each(layouts)('finds $name', async ({ files, args = [], env }) => {
  const cwd = await projectFolder(files)
  const before = fingerprint(cwd)
  const app = await serveInTest(args, { cwd, env })
  expect((await app.api('GET', '/api/data/Note/1')).body.values).toEqual({ id: 1, title: 'right' })
  await app.close()
  expect(fingerprint(cwd)).toEqual(before)
})

test("loads a TypeScript config that imports inlay-admin and the user's own modules and packages", async () => {
  const cwd = await projectFolder({
    'prisma/schema.prisma': sqliteSchema('url = "file:dev.db"'),
    'prisma/dev.db': 'milk',
    'prisma/inlay.config.ts': `import { defineConfig } from 'inlay-admin'
      import { word } from '~/word'
      import marks from 'marks'
      export default defineConfig({ entities: { Note: { label: word + ' {title}' + marks.end } } })`,
    'tsconfig.json': '{ "compilerOptions": { "paths": { "~/*": ["./src/*"] } } }',
    'src/word.ts': "import { basename } from 'path'\nexport const word: string = basename(__dirname)",
    'node_modules/marks/index.js': "module.exports = { end: '!' }",
  })
  const app = await serveInTest([], { cwd })
  expect((await app.api('GET', '/api/data/Note/1')).body.label).toBe('src milk!')
})

test("two first starts at once share one client, and never load the project's own Prisma", async () => {
  const cwd = await projectFolder({
    'dev.db': 'right',
    'node_modules/@prisma/client/package.json':
      '{ "name": "@prisma/client", "version": "5.0.0", "exports": {} }',
  })
  const start = () => serveInTest(['dev.db'], { cwd, env: { INLAY_CACHE_DIR: undefined } })
  for (const app of await Promise.all([start(), start()])) {
    expect((await app.api('GET', '/api/data/Note/1')).body.label).toBe('right')
  }
  expect(readdirSync(path.join(cwd, '.inlay/cache'))).toEqual([expect.stringMatching(/^client-\w+\.mjs$/)])
  expect(readFileSync(path.join(cwd, '.inlay/.gitignore'), 'utf8')).toBe('*\n')
})
