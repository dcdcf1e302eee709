import { createRequire } from 'node:module'

/** The native parts of libsql that are installed, by the names under which the mounted server looks for them. */
export function nativeSqliteFiles(): Record<string, string> {
  const besideLibsql = createRequire(createRequire(import.meta.url).resolve('libsql'))
  const { optionalDependencies }: { optionalDependencies: object } = besideLibsql('./package.json')
  return Object.fromEntries(
    Object.keys(optionalDependencies).flatMap((name) => {
      try {
        return [[`${name.replace('@libsql/', 'libsql-')}.node`, besideLibsql.resolve(name)]]
      } catch {
        return []
      }
    }),
  )
}
