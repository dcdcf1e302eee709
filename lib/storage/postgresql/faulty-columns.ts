import type { Queryable } from '@/lib/storage/sql/driver'
import { columnsIn, type Failure } from '@/lib/storage/sql/failure'
import { plainQuery, quotedName, unquoted } from '@/lib/storage/sql/sql'

/** Holds `$1.$2`, the table that an error names, if that is the statement's table `$3.$4` or a partition of it. */
const ownTable = `WITH RECURSIVE line AS (
    SELECT t.oid AS start, t.oid FROM pg_class t JOIN pg_namespace n ON n.oid = t.relnamespace
      WHERE nspname = $1 AND relname = $2
    UNION SELECT start, inhparent FROM line JOIN pg_inherits ON inhrelid = line.oid
  ), own AS (
    SELECT start AS oid FROM line JOIN pg_class t USING (oid) JOIN pg_namespace n ON n.oid = t.relnamespace
      WHERE nspname = $3 AND relname = $4
  )`

/** A constraint or index may be named in any language, but its definition lists its columns. */
const definitionQuery = `${ownTable}
  SELECT pg_get_constraintdef(c.oid) FROM pg_constraint c JOIN own ON own.oid = c.conrelid WHERE c.conname = $5
  UNION ALL
  SELECT substring(pg_get_indexdef(i.oid) FROM ' USING (.*)') FROM pg_index JOIN own ON own.oid = indrelid
    JOIN pg_class i ON i.oid = indexrelid WHERE i.relname = $5`

/** The columns of `$3.$4` whose type is the domain `$1.$2`, or is made from it. */
const domainQuery = `WITH RECURSIVE types AS (
    SELECT t.oid FROM pg_type t JOIN pg_namespace n ON n.oid = t.typnamespace WHERE nspname = $1 AND typname = $2
    UNION SELECT t.oid FROM pg_type t JOIN types ON types.oid IN (t.typbasetype, t.typelem)
  )
  SELECT attname::text FROM pg_attribute JOIN types ON types.oid = atttypid
    JOIN pg_class t ON t.oid = attrelid JOIN pg_namespace n ON n.oid = t.relnamespace
    WHERE nspname = $3 AND relname = $4 AND NOT attisdropped`

const tokens = new RegExp(`${quotedName}|'[^']*'|\\$\\d+|\\w+|[(),=[\\]]`, 'g')

/** For each column that an INSERT or UPDATE writes, the words of the values that it is given. */
function assignments({ verb, statement }: Failure): Map<string, string[]> {
  const words: string[] = statement.match(tokens) ?? []
  const found = new Map<string, string[]>()
  const start = words.indexOf(verb === 'INSERT' ? 'VALUES' : 'SET')
  if (!verb || start < 0) return found
  const listed = words.slice(words.indexOf('('), start).filter((word) => word.startsWith('"'))
  const level = verb === 'INSERT' ? 1 : 0
  let [depth, place, target] = [0, 0, '']
  for (const word of words.slice(start + 1)) {
    if (depth === 0 && /^(WHERE|RETURNING|ON|FROM)$/.test(word)) break
    if (word === '(' || word === '[') depth++
    else if (word === ')' || word === ']') depth--
    else if (word === ',' && depth <= level) [place, target] = [depth < level ? 0 : place + 1, '']
    else {
      target ||= (verb === 'INSERT' ? listed[place] : word) ?? '""'
      const given = found.get(unquoted(target)) ?? []
      found.set(unquoted(target), given)
      given.push(word)
    }
  }
  return found
}

/** Finds which columns of a statement's table its failure is about. */
export class FaultyColumns {
  constructor(
    private readonly failure: Failure,
    private readonly catalogue: Queryable,
    private readonly defaultSchema: string,
  ) {}

  async ofConstraint(): Promise<string[]> {
    const { table, constraint, dataType } = this.failure.diagnostics ?? {}
    if (dataType) return this.#ofDomain(dataType)
    const [definition = ''] = await this.#lookUp(definitionQuery, table, constraint)
    const own = definition
      .replace(/^[^(]*| (REFERENCES|WHERE|INCLUDE) .*/gs, '')
      .replace(/::("[^"]+"|[a-z_ ]+)/g, ' ')
    return columnsIn(own, this.failure.table)
  }

  /** Whether the table that the error names is the one written to, and not one that a trigger writes to. */
  async inOwnTable(): Promise<boolean> {
    return (await this.#lookUp(`${ownTable} SELECT 1 FROM own`, this.failure.diagnostics?.table)).length > 0
  }

  /** The server says which parameter it could not read. */
  ofParameter(): string[] {
    const [parameter] = /^[^\n"$]*\$\d+/.exec(this.failure.diagnostics?.where ?? '')?.[0].match(/\$\d+/) ?? []
    if (!parameter) return []
    return [...assignments(this.failure)].flatMap(([name, given]) =>
      given.includes(parameter) ? [name] : [],
    )
  }

  isLeftToDefault(column: string): boolean {
    if (this.failure.verb !== 'INSERT') return false
    return (assignments(this.failure).get(column) ?? []).every((word) => word === 'DEFAULT')
  }

  async #ofDomain(domain: string): Promise<string[]> {
    const given = this.ofParameter()
    if (given.length > 0) return given
    const typed = await this.#lookUp(domainQuery, domain)
    const written = assignments(this.failure)
    const suspects = typed.length > 1 ? typed.filter((name) => written.has(name)) : typed
    return suspects.length === 1 ? suspects : []
  }

  async #lookUp(text: string, name: string | undefined, ...more: unknown[]): Promise<string[]> {
    const { table, diagnostics } = this.failure
    if (!table || !name) return []
    const own = [table.dbSchema ?? this.defaultSchema, table.dbName]
    const query = plainQuery(text, diagnostics?.schema, name, ...own, ...more)
    const result = await this.catalogue.queryRaw(query).catch(() => null)
    return result?.rows.map(([value]) => String(value)) ?? []
  }
}
