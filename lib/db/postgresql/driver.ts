import { PrismaPg } from '@prisma/adapter-pg'
import type { SqlDriverAdapter } from '@prisma/driver-adapter-utils'
import type { PoolConfig } from 'pg'
import { maxParameters } from '../batches'
import type { Driver, DriverOptions, Lease } from '../driver'
import { failureOf } from '../failure'
import { connectionError, type ServerUrl } from '../server-url'
import { plainQuery } from '../sql'
import { postgresqlDialect, quote } from './dialect'
import { explain } from './errors'
import { parseUrl, poolConfig, sslAttempts } from './settings'

const isPooled = ({ parameters }: ServerUrl): boolean => parameters.get('pgbouncer') === 'true'

const timeoutSetting = (seconds: number): string =>
  `statement_timeout = ${Math.min(seconds * 1000, 2 ** 31 - 1)}`

function sessionSetup(url: ServerUrl, { readOnly, querySeconds }: DriverOptions): string {
  const settings = ["TimeZone = 'UTC'", "DateStyle = 'ISO'"]
  const schema = url.parameters.get('schema')
  // PgBouncer restores the first two for each client. The rest would leak to other programs.
  if (!isPooled(url)) {
    settings.push('extra_float_digits = 3')
    if (schema) settings.push(`search_path = ${quote(schema)}, public`)
    if (querySeconds) settings.push(timeoutSetting(querySeconds))
    if (readOnly) settings.push('default_transaction_read_only = on')
  }
  return settings.map((setting) => `SET ${setting}`).join('; ')
}

async function openPool(
  url: ServerUrl,
  setup: string,
): Promise<{ pool: SqlDriverAdapter; config: PoolConfig; hasTrigrams: boolean }> {
  const attempts = sslAttempts(url)
  for (;;) {
    const config: PoolConfig = {
      ...poolConfig(url, attempts.shift()),
      onConnect: (client) => client.query(setup),
    }
    const pool = await new PrismaPg(config).connect()
    try {
      const { rows } = await pool.queryRaw(plainQuery("SELECT 1 FROM pg_extension WHERE extname = 'pg_trgm'"))
      return { pool, config, hasTrigrams: rows.length > 0 }
    } catch (error) {
      await pool.dispose()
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

function transactionSetup(url: ServerUrl, { readOnly, querySeconds }: DriverOptions): string {
  const timeout = querySeconds && isPooled(url) && `SET LOCAL ${timeoutSetting(querySeconds)}`
  return [readOnly && 'SET TRANSACTION READ ONLY', timeout].filter(Boolean).join('; ')
}

async function begin(pool: SqlDriverAdapter, setup: string): Promise<Lease> {
  const transaction = await pool.startTransaction('READ COMMITTED')
  const run = (text: string): Promise<number> => transaction.executeRaw(plainQuery(text))
  const rollback = async (): Promise<void> => {
    await run('ROLLBACK').finally(() => transaction.rollback())
  }
  const orRollBack = async (error: unknown): Promise<never> => {
    await rollback().catch(() => undefined)
    throw error
  }
  if (setup) await run(setup).catch(orRollBack)
  return {
    queryRaw: (query) => transaction.queryRaw(query),
    executeRaw: (query) => transaction.executeRaw(query),
    // After a failure the server refuses every statement by itself, until a rollback to a savepoint.
    wasRolledBack: async () => false,
    rollback,
    async commit() {
      // A bare COMMIT of a failed transaction rolls it back and reports success.
      await run('SELECT 1; COMMIT').catch(orRollBack)
      await transaction.commit()
    },
  }
}

export async function openDriver(options: DriverOptions): Promise<Driver> {
  const url = parseUrl(options.url)
  const schemaName = url.parameters.get('schema') ?? 'public'
  const { pool, config, hasTrigrams } = await openPool(url, sessionSetup(url, options))
  // A failed transaction cannot look up what it broke, and the pool may be full of such transactions.
  const catalogue = await new PrismaPg({ ...config, max: 1, idleTimeoutMillis: 1000 }).connect()
  return {
    dialect: postgresqlDialect(schemaName, hasTrigrams),
    info: { schemaName, supportsRelationJoins: true, maxBindValues: maxParameters },
    identity: { provider: pool.provider, adapterName: pool.adapterName },
    pool,
    begin: () => begin(pool, transactionSetup(url, options)),
    explain: (failure) => explain(failure, catalogue, schemaName),
    async close() {
      await Promise.all([pool.dispose(), catalogue.dispose()])
    },
  }
}
