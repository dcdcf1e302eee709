// Runs a bundled Prisma config in a process of its own, whose working folder and variables are those that Prisma's
// command would give it, and sends back what it says.
import fs from 'node:fs'
import path from 'node:path'

const [address = '', mode] = process.argv.slice(2)
const files: string[] = []

function note(file: unknown): void {
  if (typeof file === 'string' && /(^|\.)env(\.|$)/.test(path.basename(file)) && !/\.[cm]?js$/.test(file))
    files.push(path.resolve(file))
}

if (mode === 'sealed') {
  process.env = new Proxy({ ...process.env }, { set: () => true })
  process.loadEnvFile = () => undefined
} else {
  const noting: ProxyHandler<(...parts: never[]) => unknown> = {
    apply(read, self, parts) {
      note(parts[0] ?? '.env')
      return Reflect.apply(read, self, parts)
    },
  }
  Object.assign(fs, { readFileSync: new Proxy(fs.readFileSync, noting) })
  Object.assign(process, { loadEnvFile: new Proxy(process.loadEnvFile, noting) })
}

async function run(): Promise<object> {
  const loaded: { default?: Record<string, unknown> } = await import(address)
  if (typeof loaded.default !== 'object' || !loaded.default) throw new Error('it exports no Prisma config.')
  const { schema, migrations, datasource } = loaded.default
  return { exported: JSON.parse(JSON.stringify({ schema, migrations, datasource })) }
}

const outcome = await run().catch((error: unknown) => ({
  failure: error instanceof Error ? error.message : String(error),
}))
process.send?.({ ...outcome, values: { ...process.env }, files }, () => process.exit(0))
