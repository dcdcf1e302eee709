import type { Connection } from '@/lib/storage/sql/connection'
import { parameter, sql } from '@/lib/storage/sql/sql'

const statuses: Record<string, TransactionStatus> = {
  committed: 'committed',
  aborted: 'aborted',
  'in progress': 'running',
}

export async function transactionId(connection: Connection): Promise<string | undefined> {
  const [[id] = []] = await connection.probe(['SELECT txid_current_if_assigned()::text'])
  return typeof id === 'string' ? id : undefined
}

export async function transactionStatus(
  connection: Connection,
  id: string,
): Promise<TransactionStatus | undefined> {
  // It is an error to ask of a number yet to be given out, as after a restore. Taking one shows where that starts.
  const [[status] = []] = await connection.probe(
    sql`SELECT CASE WHEN id < txid_snapshot_xmax(txid_current_snapshot()) THEN txid_status(id)
      WHEN pg_is_in_recovery() THEN 'in progress' WHEN id < txid_current() THEN txid_status(id) END
      FROM (SELECT ${parameter(id)}::text::bigint AS id) AS given`,
  )
  return statuses[String(status)]
}

export type TransactionStatus = 'committed' | 'aborted' | 'running'
