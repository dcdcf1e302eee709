import { PrismaMariaDb } from '@prisma/adapter-mariadb'
import type { SqlDriverAdapter } from '@prisma/driver-adapter-utils'
import { createConnection, SqlError, type PoolConfig } from 'mariadb'
import { maxParameters } from '@/lib/storage/sql/batches'
import type { Driver, DriverOptions, Lease } from '@/lib/storage/sql/driver'
import { failureOf } from '@/lib/storage/sql/failure'
import { connectionError, type ServerUrl } from '@/lib/storage/sql/server-url'
import { mysqlDialect } from './dialect'
import { endsTransaction, explain } from './errors'
import { parseUrl, poolConfig, timeoutSetup } from './settings'

/** A pool keeps retrying until its timeout, and then does not say what went wrong. */
async function serverVersion(url: ServerUrl, config: PoolConfig): Promise<string> {
  try {
    const connection = await createConnection(config)
    const version = connection.serverVersion()
    await connection.end()
    return version
  } catch (error) {
    const [errno, text] = error instanceof SqlError ? [error.errno, error.sqlMessage] : [0, null]
    const failure = failureOf(error)
    const known = errno === 1049 ? 'database' : [1044, 1045, 1698].includes(errno) ? 'login' : undefined
    throw connectionError('MySQL', url, { ...failure, message: text ?? failure.message }, known)
  }
}

async function begin(pool: SqlDriverAdapter): Promise<Lease> {
  const transaction = await pool.startTransaction()
  return {
    queryRaw: (query) => transaction.queryRaw(query),
    executeRaw: (query) => transaction.executeRaw(query),
    commit: () => transaction.commit(),
    rollback: () => transaction.rollback(),
    wasRolledBack: async (failure) => endsTransaction(failure),
  }
}

export async function openDriver({ url: text, readOnly, querySeconds }: DriverOptions): Promise<Driver> {
  const url = parseUrl(text)
  const config = poolConfig(url, readOnly)
  const version = await serverVersion(url, config)
  if (querySeconds) config.initSql = [config.initSql ?? [], timeoutSetup(version, querySeconds)].flat()
  // One round trip a statement where the binary protocol takes three, and no limit on parameters.
  const pool = await new PrismaMariaDb(config, { useTextProtocol: true }).connect()
  return {
    dialect: mysqlDialect(version),
    info: { ...pool.getConnectionInfo(), maxBindValues: maxParameters },
    identity: { provider: pool.provider, adapterName: pool.adapterName },
    pool,
    begin: () => begin(pool),
    explain,
    close: () => pool.dispose(),
  }
}
