import type { Queryable } from '@/lib/storage/sql/driver'
import { columnsIn, isInStatement, type Failure, type Finding } from '@/lib/storage/sql/failure'
import { findings } from '@/lib/storage/sql/findings'
import { plainQuery } from '@/lib/storage/sql/sql'

const byPrimaryCode: Record<string, Finding> = {
  BUSY: findings.locked,
  LOCKED: findings.locked,
  READONLY: findings.readOnly,
  FULL: findings.full,
  IOERR: findings.unreachable,
  CANTOPEN: findings.unreachable,
  NOTADB: findings.unreachable,
  CORRUPT: { kind: 'unreadable', message: 'The database file is damaged.' },
  TOOBIG: findings.tooLong([]),
  MISMATCH: findings.unfit([]),
}

async function definitionOf(connection: Queryable, name: string): Promise<string> {
  const query = plainQuery('SELECT CAST(sql AS BLOB) FROM sqlite_master WHERE name = ? COLLATE NOCASE', name)
  const stored = (await connection.queryRaw(query).catch(() => null))?.rows[0]?.[0]
  return stored instanceof Uint8Array ? Buffer.from(stored).toString() : ''
}

/** From the first opening bracket to the one that closes it. */
function bracketed(text: string): string {
  let depth = 0
  for (const { 0: token, index } of text.matchAll(/'[^']*'|[()]/g)) {
    if (token === '(') depth++
    if (token === ')' && --depth === 0) return text.slice(text.indexOf('('), index + 1)
  }
  return ''
}

/** Of an expression that starts with a quoted name, SQLite reports just that name. */
function expressionStarting(name: string, definition: string): string | undefined {
  const found = [...definition.matchAll(/\bCHECK\s*\(/gi)]
    .map(({ index }) => bracketed(definition.slice(index)).slice(1, -1).trim())
    .filter((expression) => /^["`[](.+?)["`\]]/.exec(expression)?.[1] === name)
  return found.length === 1 ? found[0] : undefined
}

/** SQLite gives a CHECK's name if it has one, and otherwise its expression. */
async function explainCheck(rule: string, { table }: Failure, connection: Queryable): Promise<Finding> {
  const definition = table ? await definitionOf(connection, table.dbName) : ''
  const named = [...definition.matchAll(/CONSTRAINT\s+(?:["`['](.+?)["`\]']|(\S+))\s*CHECK/gi)].find(
    ([, quoted, bare]) => (quoted ?? bare) === rule,
  )
  if (named) return findings.check(rule, columnsIn(bracketed(definition.slice(named.index)), table))
  const expression = expressionStarting(rule, definition) ?? rule
  const readable = expression.replace(/["`[\]]/g, '').replace(/\(([\d.]+)\)/g, '$1')
  return findings.check(readable, columnsIn(expression, table))
}

/** Splits `Table.a, Table.b`. */
function columnsAndTable(list: string): [string[], string] {
  const table = list.slice(0, list.indexOf('.'))
  return [list.slice(table.length + 1).split(`, ${table}.`), table]
}

export async function explain(failure: Failure, connection: Queryable): Promise<Finding | null> {
  const [, primary = '', text = ''] = /^SQLITE_([A-Z]+)\w*: (.*)/s.exec(failure.message) ?? []
  const [, kind, subject = ''] =
    /^(UNIQUE|NOT NULL|CHECK|FOREIGN KEY) constraint failed(?:: (.*))?/s.exec(text) ?? []
  const index = /^index '(.*)'$/.exec(subject)?.[1]
  if (kind === 'UNIQUE' && index) {
    return findings.unique(columnsIn(bracketed(await definitionOf(connection, index)), failure.table))
  }
  if (kind === 'UNIQUE') return findings.unique(...columnsAndTable(subject))
  if (kind === 'NOT NULL') return findings.notNull(...columnsAndTable(subject))
  if (kind === 'CHECK') return explainCheck(subject, failure, connection)
  if (kind === 'FOREIGN KEY') {
    if (failure.verb === 'INSERT') return findings.missingTarget([])
    return failure.verb === 'DELETE' ? findings.stillReferred : findings.brokenLink
  }

  const unfit = /^cannot store \w+ value in \w+ column (.*)/.exec(text)?.[1]
  if (unfit) return findings.unfit(columnsAndTable(unfit)[0])
  if (primary === 'CONSTRAINT') return findings.raised(text)
  const computed = /^cannot (?:INSERT into|UPDATE) generated column "(.*)"/.exec(text)?.[1]
  if (computed) return findings.computed([computed])
  const table = /^no such table: (?:main\.)?(.*)/.exec(text)?.[1]
  const column = /(?:^no such column: (?:main\.)?|has no column named )(.*)/.exec(text)?.[1]
  const missing = table ?? column
  if (missing && !isInStatement(failure, missing)) return findings.brokenRoutine(text)
  if (missing) return findings.missing(table ? 'table' : 'column', missing)
  if (/^no such (function|collation|module)/.test(text)) return findings.brokenRoutine(text)
  if (text.startsWith('foreign key mismatch')) {
    return { kind: 'drift', message: 'A foreign key in the database refers to columns that are not a key.' }
  }
  if (text.startsWith('LIKE or GLOB pattern')) return findings.raised('The text is too long to search for.')
  if (primary === 'ERROR' && failure.verb && !text.endsWith('syntax error')) return findings.refused(text)
  return byPrimaryCode[primary] ?? null
}
