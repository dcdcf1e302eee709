import wasm from '@prisma/prisma-schema-wasm'
import type { Provider } from '@/lib/model/values/column'

/**
 * Makes one schema text serve a provider: sets its datasource, drops the `@db.` types that the provider
 * lacks, and drops each line that ends in a comment such as `// only: postgresql, mysql` without it.
 */
export function portSchema(text: string, provider: Provider) {
  const datasource = `datasource db {\n  provider = "${provider}"\n}\n`
  const natives: { name: string }[] = JSON.parse(wasm.native_types(JSON.stringify([['schema', datasource]])))
  const ported = text
    .split('\n')
    .filter((line) => /\/\/ only: (.*)/.exec(line)?.[1]?.includes(provider) ?? true)
    .join('\n')
    .replace(/@db\.(\w+)(\([^)]*\))?/g, (found, name) =>
      natives.some((type) => type.name === name) ? found : '',
    )
  const setting = /(datasource\s+\w+\s*\{[^}]*?provider\s*=\s*)"\w+"/
  return setting.test(ported) ? ported.replace(setting, `$1"${provider}"`) : datasource + ported
}
