import type { Queryable } from '../driver'
import { columnsIn, type Failure, type Finding } from '../failure'
import { findings } from '../findings'
import { plainQuery } from '../sql'

/** By SQLSTATE, or by its first two characters. */
const byCode: Record<string, Finding> = {
  '22001': findings.tooLong([]),
  '22003': findings.outOfRange([]),
  '22008': findings.outOfRange([]),
  '22P05': findings.raised(
    'The value has a character that the database cannot store, such as \\u0000 in JSON.',
  ),
  '22': findings.unfit([]),
  '23001': findings.stillReferred,
  '25006': findings.readOnly,
  '25P02': findings.raised('An earlier step of this change failed, so none of it was stored.'),
  '40001': findings.deadlock,
  '40P01': findings.deadlock,
  '42501': findings.forbidden,
  '42804': findings.mismatch,
  '42704': findings.mismatch,
  '42883': findings.mismatch,
  '54000': findings.tooLong([]),
  '55P03': findings.locked,
  '57014': findings.timedOut,
  '53': findings.full,
  '08': findings.unreachable,
  '28': findings.unreachable,
  '3D': findings.unreachable,
  '57': findings.unreachable,
}

/** A constraint or index may be named in any language, but its definition lists its columns. */
const definitionQuery = `
  SELECT pg_get_constraintdef(c.oid) FROM pg_constraint c
    JOIN pg_class t ON t.oid = c.conrelid JOIN pg_namespace n ON n.oid = t.relnamespace
    WHERE c.conname = $1 AND t.relname = $2 AND n.nspname = $3
  UNION ALL
  SELECT substring(indexdef FROM ' USING (.*)') FROM pg_indexes
    WHERE indexname = $1 AND tablename = $2 AND schemaname = $3`

async function columnsOf(
  name: string,
  { table }: Failure,
  catalogue: Queryable,
  schema: string,
): Promise<string[]> {
  if (!table) return []
  const query = plainQuery(definitionQuery, name, table.dbName, table.dbSchema ?? schema)
  const definition = String((await catalogue.queryRaw(query).catch(() => null))?.rows[0]?.[0] ?? '')
  const own = definition
    .replace(/^[^(]*| (REFERENCES|WHERE|INCLUDE) .*/gs, '')
    .replace(/::("[^"]+"|[a-z_ ]+)/g, ' ')
  return columnsIn(own, table)
}

function isConnectionLoss({ fault, code, message }: Failure): boolean {
  if (fault) return !fault.originalCode && fault.kind !== 'UnsupportedNativeDataType'
  return /^E[A-Z_]+$/.test(code) || /connection|timeout|not queryable/i.test(message)
}

export async function explain(
  failure: Failure,
  catalogue: Queryable,
  schema: string,
): Promise<Finding | null> {
  const { code, message, fault, verb } = failure
  if (isConnectionLoss(failure)) return findings.unreachable
  const names = [...message.matchAll(/["«»„“]\s?(.+?)\s?["«»“]/g)].map(([, name = '']) => name)
  const [first = '', last = ''] = [names[0], names.at(-1)]
  const columns = (): Promise<string[]> => columnsOf(last, failure, catalogue, schema)

  // A trigger may raise any code, but has no constraint to name.
  if (code.startsWith('P0') || (code.startsWith('23') && !names.length)) {
    return findings.raised(message, fault?.kind === 'postgres' && fault.column ? [fault.column] : [])
  }
  if (code === '23505') return findings.unique(await columns())
  if (code === '23502') return findings.notNull([first], names[1])
  if (code === '23514' || code === '23P01') return findings.check(last, await columns())
  if (code === '23503') {
    return verb === 'DELETE' || names.length > 2
      ? findings.stillReferred
      : findings.missingTarget(await columns())
  }
  if (code === '428C9') return findings.computed([first])
  if (code === '42P01') return findings.missing('table', first)
  if (code === '42703') return findings.missing('column', first || /\S+\.\S+/.exec(message)?.[0])
  const known = byCode[code] ?? byCode[code.slice(0, 2)]
  if (known) return known
  return verb && fault && !/^(42|XX|0A)/.test(code) ? findings.raised(message) : null
}
