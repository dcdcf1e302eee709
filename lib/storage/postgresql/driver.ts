import type { Pool } from 'pg'
import { maxParameters } from '@/lib/storage/sql/batches'
import type { Driver, DriverOptions } from '@/lib/storage/sql/driver'
import { failureOf } from '@/lib/storage/sql/failure'
import { connectionError, type ServerUrl } from '@/lib/storage/sql/server-url'
import { plainQuery } from '@/lib/storage/sql/sql'
import { adapted } from './adapted'
import { postgresqlDialect } from './dialect'
import { explain } from './errors'
import { localSettings } from './local-settings'
import { createPool, nameDirectConnections, singleStatements } from './pool'
import { applicationName, parseUrl, poolConfig, sslAttempts } from './settings'
import { Transaction } from './transaction'

async function openPool(url: ServerUrl): Promise<{ pool: Pool; hasTrigrams: boolean }> {
  const attempts = sslAttempts(url)
  for (;;) {
    const pool = createPool(poolConfig(url, attempts.shift()))
    try {
      const { rows } = await adapted((config) => pool.query(config)).queryRaw(
        plainQuery("SELECT 1 FROM pg_extension WHERE extname = 'pg_trgm'"),
      )
      await nameDirectConnections(pool, applicationName(url))
      return { pool, hasTrigrams: rows.length > 0 }
    } catch (error) {
      await pool.end()
      const failure = failureOf(error)
      if (
        attempts.length &&
        (failure.fault?.kind === 'TlsConnectionError' || /SSL encryption/.test(failure.message))
      )
        continue
      const login = failure.code === '28P01' || /^SASL|^role .* does not exist/.test(failure.message)
      throw connectionError(
        'PostgreSQL',
        url,
        failure,
        login ? 'login' : failure.code === '3D000' ? 'database' : undefined,
      )
    }
  }
}

export async function openDriver(options: DriverOptions): Promise<Driver> {
  const url = parseUrl(options.url)
  const schemaName = url.parameters.get('schema') ?? 'public'
  const settings = localSettings(url, options)
  const { pool, hasTrigrams } = await openPool(url)
  return {
    dialect: postgresqlDialect(schemaName, hasTrigrams),
    info: { schemaName, supportsRelationJoins: true, maxBindValues: maxParameters },
    identity: { provider: 'postgres', adapterName: '@prisma/adapter-pg' },
    pool: singleStatements(pool, settings, options.readOnly),
    begin: () => Transaction.begin(pool, settings),
    explain: (failure, connection) =>
      explain(failure, connection instanceof Transaction ? connection.afterFailure : connection, schemaName),
    close: () => pool.end(),
  }
}
