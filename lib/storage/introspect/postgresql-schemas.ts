import { z } from 'zod'
import type { Note, RunSql } from './catalogue'

/** The roles under which hosting platforms run their own services. A user's tables never belong to these. */
const serviceRoles = /^((supabase|nhost)_\w+_admin|rdsadmin|cloudsqladmin|azuresu|neon_auth)$/

/** Supabase gives some of its own schemas to the role that owns the user's tables, so they go by name. */
const supabaseSchemas =
  /^(auth|storage|_?realtime|vault|extensions|graphql(_public)?|pgbouncer|pgsodium(_masks)?|net|cron|_analytics|_supavisor|supabase_\w+)$/
const supabaseTables = [
  'auth.instances',
  'storage.buckets',
  'storage.objects',
  'realtime.subscription',
  'supabase_migrations.schema_migrations',
]

const names = z.array(z.string())
const schemaRow = z.object({ name: z.string(), ofExtension: z.boolean(), tables: names, owners: names })
const schemasSql = `
  SELECT n.nspname AS name, array_agg(c.relname::text) AS tables,
    array_agg(DISTINCT pg_get_userbyid(c.relowner)::text) AS owners,
    EXISTS (SELECT FROM pg_depend WHERE classid = 'pg_namespace'::regclass AND objid = n.oid AND deptype = 'e')
      AS "ofExtension"
  FROM pg_namespace n JOIN pg_class c ON c.relnamespace = n.oid AND c.relkind IN ('r', 'p', 'f', 'v', 'm')
  WHERE n.nspname !~ '^(pg_|information_schema$)' GROUP BY n.oid, n.nspname ORDER BY n.nspname`

function platformSchemas(schemas: z.infer<typeof schemaRow>[]): string[] {
  const tables = new Set(schemas.flatMap(({ name, tables }) => tables.map((table) => `${name}.${table}`)))
  const onSupabase =
    schemas.some(({ owners }) => owners.some((owner) => owner.startsWith('supabase_'))) ||
    (tables.has('auth.users') && supabaseTables.some((table) => tables.has(table)))
  return schemas
    .filter(
      ({ name, ofExtension, owners }) =>
        ofExtension ||
        owners.every((owner) => serviceRoles.test(owner)) ||
        (onSupabase && supabaseSchemas.test(name)),
    )
    .map(({ name }) => name)
    .filter((name) => name !== 'public')
}

/** The schemas that the URL names, or else all but those of extensions and of the hosting platform. */
export async function schemasToServe(run: RunSql, url: string, note: Note): Promise<string[]> {
  const { searchParams } = new URL(url)
  const one = searchParams.get('schema')
  const named = searchParams.get('schemas')?.split(',').filter(Boolean) ?? []
  if (one && named.length === 0) return [one]
  const schemas = z.array(schemaRow).parse(await run(schemasSql))
  const all = schemas.map(({ name }) => name)
  for (const name of named.filter((name) => !all.includes(name)))
    note(`The URL names the schema ${name}, which does not exist or has no tables.`)
  if (named.length > 0) return named
  const left = platformSchemas(schemas)
  const served = all.filter((name) => !left.includes(name))
  if (left.length > 0) {
    const example = [...served, ...left.slice(0, 1)].map(encodeURIComponent).join()
    note(
      `Left out the schemas of the platform and its extensions: ${left.join(', ')}. To serve any of them, name all that you want in the URL: ?schemas=${example}`,
    )
  }
  return served
}
