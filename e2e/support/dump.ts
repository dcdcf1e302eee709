import { execFile } from 'node:child_process'
import { promisify } from 'node:util'
import type { EmptyDatabase } from './database'
import { serverUrls } from './providers'

async function linesOf(command: string, args: string[], env = {}) {
  const options = { encoding: 'latin1', maxBuffer: 2 ** 28, env: { ...process.env, ...env } } as const
  return (await promisify(execFile)(command, args, options)).stdout
    .split('\n')
    .filter((line) => line.startsWith('INSERT'))
}

/** Where a row lies in its table's file is no part of the data. */
async function postgresql({ url }: EmptyDatabase) {
  const direct = Object.assign(new URL(serverUrls.postgresql ?? ''), { pathname: new URL(url).pathname })
  const { stdout } = await promisify(execFile)('pg_dump', ['--data-only', direct.href], {
    maxBuffer: 2 ** 28,
  })
  return [...stdout.matchAll(/^COPY (\S+) .*\n([^]*?)^\\\.$/gm)]
    .flatMap(([, table, rows]) =>
      rows
        .split('\n')
        .slice(0, -1)
        .map((row) => `${table} ${row}`),
    )
    .sort()
}

/** The dump prints a FLOAT with six digits, and text in another character set, so each value's bytes are added. */
async function mysql({ url, sql }: EmptyDatabase) {
  const { hostname, port, username, password, pathname } = new URL(url)
  const server = ['--protocol=tcp', `-h${hostname}`, `-P${port || 3306}`, `-u${decodeURIComponent(username)}`]
  const options = [
    '--no-create-info',
    '--skip-extended-insert',
    '--hex-blob',
    '--skip-triggers',
    '--skip-lock-tables',
  ]
  const lines = await linesOf(
    'mariadb-dump',
    [...server, ...options, '--default-character-set=binary', pathname.slice(1)],
    {
      MYSQL_PWD: decodeURIComponent(password),
    },
  )
  const floats = await sql(`SELECT table_name AS t, column_name AS c FROM information_schema.columns
    WHERE table_schema = DATABASE() AND data_type = 'float'`)
  for (const { t, c } of floats)
    for (const { exact } of await sql(`SELECT "${c}" + 0e0 AS exact FROM "${t}"`))
      lines.push(`${t}.${c} ${exact}`)
  return lines.sort()
}

/** What `.dump` is made of, with each rowid, and with the text that `quote` would cut at a NUL. */
async function sqlite({ sql }: EmptyDatabase) {
  const lines: string[] = []
  const tables = await sql(
    `SELECT name, wr FROM pragma_table_list WHERE type = 'table' AND name NOT GLOB 'sqlite_*' ORDER BY name`,
  )
  for (const { name, wr } of tables) {
    const cells = (await sql('SELECT name FROM pragma_table_info(?)', [name])).map(({ name: column }) => {
      const ref = `"${String(column).replaceAll('"', '""')}"`
      return `iif(typeof(${ref}) = 'text', 'text ' || hex(${ref}), quote(${ref}))`
    })
    const rows = await sql(
      `SELECT ${[...(wr ? [] : ['_rowid_']), ...cells].join(" || ',' || ")} AS line FROM "${name}"`,
    )
    lines.push(...rows.map(({ line }) => `${name} ${line}`))
  }
  return lines
}

/** Every row, as the database's own dump has it. */
export const dumpOf = (database: EmptyDatabase) =>
  ({ postgresql, mysql, sqlite })[database.provider](database)
