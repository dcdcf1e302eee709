import type { Queryable } from '@/lib/storage/sql/driver'
import type { Failure, Finding } from '@/lib/storage/sql/failure'
import { findings } from '@/lib/storage/sql/findings'
import { FaultyColumns } from './faulty-columns'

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
  '42804': findings.mismatch,
  '42704': findings.mismatch,
  '42883': findings.mismatch,
  '54000': findings.tooLong([]),
  '55006': findings.locked,
  '55P03': findings.locked,
  '57014': findings.timedOut,
  '53': findings.full,
  '08': findings.unreachable,
  '28': findings.unreachable,
  '3D': findings.unreachable,
  '57': findings.unreachable,
}

function isConnectionLoss({ fault, code, message }: Failure): boolean {
  if (fault) return !fault.originalCode && fault.kind !== 'UnsupportedNativeDataType'
  return /^E[A-Z_]+$/.test(code) || /connection|timeout|not queryable/i.test(message)
}

async function explainUnique({ table }: Failure, faulty: FaultyColumns): Promise<Finding> {
  const columns = await faulty.ofConstraint()
  const numbered = table?.columns.find(
    ({ dbName, generated }) => columns.includes(dbName) && generated === 'autoincrement',
  )
  return numbered && faulty.isLeftToDefault(numbered.dbName)
    ? findings.laggingSequence(numbered.dbName)
    : findings.unique(columns)
}

async function explainConstraint(failure: Failure, faulty: FaultyColumns, names: string[]): Promise<Finding> {
  const { code, message, verb, diagnostics: { column, constraint, dataType, table } = {} } = failure
  if (code === '23505') return explainUnique(failure, faulty)
  if (code === '23502' && dataType) return findings.notNull(await faulty.ofConstraint())
  if (code === '23502' && column)
    return findings.notNull([column], (await faulty.inOwnTable()) ? undefined : table)
  if ((code === '23514' || code === '23P01') && constraint)
    return findings.check(constraint, await faulty.ofConstraint())
  if (code !== '23503') return byCode[code] ?? findings.raised(message)
  // The diagnostics are the same from either end of a foreign key, but only this end's message names both tables.
  return verb === 'DELETE' || names.length > 2
    ? findings.stillReferred
    : findings.missingTarget(await faulty.ofConstraint())
}

/** A statement that the server cannot make sense of, or will not run. */
function explainStatement(failure: Failure, names: string[]): Finding | null {
  const { code, message, table, diagnostics } = failure
  if (code === '42501') return findings.forbidden(message)
  if (diagnostics?.where) return findings.brokenRoutine(message)
  // Some languages name the table before its column.
  const name =
    names.find((other) => other !== table?.dbName) ?? names[0] ?? /\w+\.\w+/.exec(message)?.[0] ?? ''
  if (code === '428C9') return findings.computed([name])
  if (code === '42P01') return findings.missing('table', names[0])
  if (code === '42703') return findings.missing('column', name)
  return byCode[code] ?? (/^(0A|55|42809|42P17)/.test(code) ? findings.refused(message) : null)
}

export async function explain(
  failure: Failure,
  catalogue: Queryable,
  schema: string,
): Promise<Finding | null> {
  const { code, message, fault, verb, diagnostics } = failure
  if (isConnectionLoss(failure)) return findings.unreachable
  const names = [...message.matchAll(/["«»„“]\s?(.+?)\s?["«»“”]/g)].map(([, name = '']) => name)
  const faulty = new FaultyColumns(failure, catalogue, schema)

  // A trigger may raise any code. Only those that ask for a retry, or deny a right, mean more than its message.
  const isRaised = diagnostics?.routine === 'exec_stmt_raise' && !/^(40|42501|25006)/.test(code)
  if (isRaised || code.startsWith('P0'))
    return findings.raised(message, diagnostics?.column ? [diagnostics.column] : [])
  if (code.startsWith('23')) return explainConstraint(failure, faulty, names)
  if (/^(0A|3F|42|55000)/.test(code)) return explainStatement(failure, names)
  const known = byCode[code] ?? byCode[code.slice(0, 2)]
  if (known) return code.startsWith('22') ? { ...known, columns: faulty.ofParameter() } : known
  return verb && fault?.originalCode && !code.startsWith('XX') ? findings.raised(message) : null
}
