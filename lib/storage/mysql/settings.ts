import { isIP } from 'node:net'
import type { PoolConfig } from 'mariadb'
import {
  cannotConnect,
  fileParameter,
  parseServerUrl,
  positiveParameter,
  type ServerUrl,
} from '@/lib/storage/sql/server-url'

export function parseUrl(text: string): ServerUrl {
  const url = parseServerUrl(text, 3306)
  if (!url.database)
    throw cannotConnect('The database URL names no database, as in mysql://user@host:3306/name.')
  const socket = url.parameters.get('socket') ?? url.parameters.get('socketPath')
  return { ...url, host: socket?.replace(/^\(|\)$/g, '') ?? url.host }
}

/** Takes Prisma's parameters, and the `ssl-mode` that hosting providers put in their URLs. */
function sslOf(url: ServerUrl): PoolConfig['ssl'] {
  const { parameters } = url
  const mode = (parameters.get('ssl-mode') ?? parameters.get('sslmode') ?? '').toLowerCase()
  const accept = parameters.get('sslaccept')
  const ca = fileParameter(url, 'sslcert') ?? fileParameter(url, 'ssl-ca')
  const pfx = fileParameter(url, 'sslidentity')
  const flag = /^(true|1|\{.*)$/.test(parameters.get('ssl') ?? '')
  if (mode.startsWith('disable') || !(/^(require|verify)/.test(mode) || accept || ca || pfx || flag))
    return undefined
  const host = accept === 'strict' || /^verify.(identity|full)/.test(mode) || (flag && !mode && !accept)
  const authority = accept
    ? accept !== 'accept_invalid_certs'
    : host || mode.startsWith('verify') || Boolean(ca)
  const options = {
    ca,
    pfx,
    passphrase: parameters.get('sslpassword') ?? undefined,
    rejectUnauthorized: authority,
    // The driver does not tell Node the host, which then checks an address's certificate against "localhost".
    ...(isIP(url.host) || url.host.startsWith('/') ? { host: url.host } : { servername: url.host }),
    // As in Prisma, and as MySQL's own certificates need, which name no host.
    ...(!host && { checkServerIdentity: () => undefined }),
  }
  return options
}

/** Outside strict mode the server cuts and clamps values without a word. */
const sqlMode = "CONCAT_WS(',', NULLIF(@@sql_mode, ''), 'STRICT_ALL_TABLES')"

export function poolConfig(url: ServerUrl, readOnly: boolean): PoolConfig {
  const { host, port, user, password, database, parameters } = url
  return {
    ...(host.startsWith('/') ? { socketPath: host } : { host, port }),
    user,
    password,
    database,
    ssl: sslOf(url),
    allowPublicKeyRetrieval: parameters.get('allowPublicKeyRetrieval') !== 'false',
    connectionLimit: positiveParameter(url, 'connection_limit', 10),
    connectTimeout: 1000 * positiveParameter(url, 'connect_timeout', 5),
    acquireTimeout: 1000 * positiveParameter(url, 'pool_timeout', 10),
    minimumIdle: 1,
    // A reset on release would undo the settings below.
    noControlAfterUse: true,
    initSql: [
      // A refusal names its column only within its message, so the message's language has to be known.
      `SET time_zone = '+00:00', lc_messages = 'en_US', sql_mode = ${sqlMode}`,
      `SET SESSION TRANSACTION ISOLATION LEVEL READ COMMITTED${readOnly ? ', READ ONLY' : ''}`,
    ],
  }
}

/** MySQL's own limit covers only reads, so a write is at least kept from waiting for a lock any longer. */
export function timeoutSetup(version: string, seconds: number): string {
  const most = Math.min(seconds, 4_000_000)
  return /mariadb/i.test(version)
    ? `SET max_statement_time = ${most}`
    : `SET max_execution_time = ${most * 1000}, innodb_lock_wait_timeout = ${most}`
}
