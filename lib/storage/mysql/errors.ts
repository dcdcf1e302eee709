import type { Queryable } from '@/lib/storage/sql/driver'
import { columnsIn, isInStatement, type Failure, type Finding } from '@/lib/storage/sql/failure'
import { findings } from '@/lib/storage/sql/findings'
import { backticked, plainQuery } from '@/lib/storage/sql/sql'

const byCode: Record<string, Finding> = {
  1021: findings.full,
  1040: findings.full,
  1114: findings.full,
  1037: findings.full,
  1041: findings.full,
  1203: findings.full,
  1226: findings.full,
  1637: findings.full,
  1047: findings.unreachable,
  4031: findings.unreachable,
  1053: findings.unreachable,
  1927: findings.unreachable,
  1036: findings.readOnly,
  1290: findings.readOnly,
  1792: findings.readOnly,
  1836: findings.readOnly,
  1153: findings.raised("The change is larger than the server's max_allowed_packet."),
  1205: findings.locked,
  1180: findings.deadlock,
  3101: findings.deadlock,
  1412: findings.deadlock,
  1615: findings.deadlock,
  1020: findings.deadlock,
  1213: findings.deadlock,
  1317: findings.timedOut,
  1969: findings.timedOut,
  3024: findings.timedOut,
  1451: findings.stillReferred,
  // MySQL 8 gives these two, without the key's name, to an account that lacks rights on the other table.
  1217: findings.stillReferred,
  1216: findings.missingTarget([]),
  1038: findings.refused("a value is too large to sort by. Raise the server's sort_buffer_size."),
  1267: findings.raised("The text has a character that the column's character set lacks."),
}

const lacksRight = ['1044', '1142', '1143', '1227', '1370']
/** A missing function, a view that is no longer valid, and a definer who is gone. */
const brokenRoutine = ['1305', '1356', '1449']
const syntaxError = '1064'

function isSignal(fault: Failure['fault']): boolean {
  return fault?.kind === 'mysql' && fault.state.startsWith('45')
}

/** The driver numbers its own errors from 45000, and passes on those of the socket, which are negative. */
function isConnectionLoss({ code, fault }: Failure): boolean {
  return fault ? (Number(code) >= 45_000 && !isSignal(fault)) || Number(code) <= 0 : /^E[A-Z_]+$/.test(code)
}

/** A lock timeout counts, since `innodb_rollback_on_timeout` may be set. */
export function endsTransaction(failure: Failure): boolean {
  const kind = byCode[failure.code]?.kind
  return kind === 'retry' || kind === 'unavailable' || isConnectionLoss(failure)
}

async function explainUnique({ message, table }: Failure, connection: Queryable): Promise<Finding> {
  const key = /'([^']*)'$/.exec(message)?.[1] ?? ''
  const query = plainQuery(
    `SELECT column_name FROM information_schema.statistics WHERE table_schema = DATABASE() AND table_name = ?
      AND ? IN (index_name, CONCAT(table_name, '.', index_name)) ORDER BY seq_in_index`,
    table?.dbName ?? '',
    key,
  )
  const result = await connection.queryRaw(query).catch(() => null)
  return findings.unique(result?.rows.map(([name]) => String(name)) ?? [])
}

async function explainCheck({ message, table }: Failure, connection: Queryable): Promise<Finding> {
  // MariaDB calls a column's own CHECK `table.column`.
  const rule = (/([`'"])(.+?)\1/.exec(message)?.[2] ?? '').replace(`${table?.dbName}.`, '')
  // How the definition quotes a name depends on the server's sql_mode.
  const spellings = [backticked(rule), `"${rule.replaceAll('"', '""')}"`, rule]
  const definition = await connection
    .queryRaw(plainQuery(`SHOW CREATE TABLE ${backticked(table?.dbName ?? '')}`))
    .catch(() => null)
  const line = String(definition?.rows[0]?.[1])
    .split('\n')
    .map((text) => text.replace(/^\s*(CONSTRAINT )?/, ''))
    .find((text) => text.includes(' CHECK (') && spellings.some((name) => text.startsWith(`${name} `)))
  const clause = / CHECK \((.*)\)/.exec(line ?? '')?.[1] ?? ''
  const unnamed =
    /^CONSTRAINT_\d+$|_chk_\d+$/.test(rule) || table?.columns.some(({ dbName }) => dbName === rule)
  return findings.check(
    unnamed && clause ? clause.replace(/('[^']*')|[`"]/g, '$1') : rule,
    columnsIn(clause, table),
  )
}

export async function explain(failure: Failure, connection: Queryable): Promise<Finding | null> {
  const { code, message, table } = failure
  if (isConnectionLoss(failure)) return findings.unreachable
  const firstName = /'(.+?)'/.exec(message)?.[1] ?? ''
  const column = /column (?:`.*`\.)?[`'](.+?)[`'] at row/.exec(message)?.slice(1) ?? []
  if (code === '1062') return explainUnique(failure, connection)
  if (code === '4025' || code === '3819') return explainCheck(failure, connection)
  if (code === '1048' || code === '1364') return findings.notNull([firstName])
  if (code === '1452')
    return findings.missingTarget(columnsIn(/FOREIGN KEY (\(.*?\))/.exec(message)?.[1] ?? '', table))
  if (code === '1406') return findings.tooLong(column)
  if (code === '1264' || code === '1690') return findings.outOfRange(column)
  if (['1265', '1292', '1366', '3140'].includes(code)) return findings.unfit(column)
  if (code === '1906' || code === '3105') return findings.computed([firstName])
  if (code === '1644' || isSignal(failure.fault)) return findings.raised(message)
  if (lacksRight.includes(code)) return findings.forbidden(message.replace(/ to user '.*?'@'.*?'/, ''))
  if (brokenRoutine.includes(code)) return findings.brokenRoutine(message)
  if (code === '1146' || code === '1054') {
    if (!isInStatement(failure, firstName)) return findings.brokenRoutine(message)
    if (code === '1054') return findings.missing('column', firstName)
    return findings.missing('table', firstName.slice(firstName.indexOf('.') + 1))
  }
  return (
    byCode[code] ?? (failure.verb && failure.fault && code !== syntaxError ? findings.refused(message) : null)
  )
}
