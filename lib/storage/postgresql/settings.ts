import type { PoolConfig } from 'pg'
import {
  cannotConnect,
  fileParameter,
  parseServerUrl,
  positiveParameter,
  type ServerUrl,
} from '@/lib/storage/sql/server-url'

type Ssl = PoolConfig['ssl']

export function parseUrl(text: string): ServerUrl {
  const url = parseServerUrl(text, 5432)
  return { ...url, host: url.parameters.get('host') ?? url.host }
}

/** To Prisma, `sslcert` is the server's authority. To libpq it is the client's own, and comes with `sslkey`. */
function certificates(url: ServerUrl): Exclude<Ssl, boolean | undefined> {
  const key = fileParameter(url, 'sslkey')
  const sslcert = fileParameter(url, 'sslcert')
  const root = url.parameters.get('sslrootcert') === 'system' ? undefined : fileParameter(url, 'sslrootcert')
  return {
    ca: root ?? (key ? undefined : sslcert),
    cert: key && sslcert,
    key,
    pfx: fileParameter(url, 'sslidentity'),
    passphrase: url.parameters.get('sslpassword') ?? undefined,
  }
}

/** The SSL settings to try, in order. Modes mean what they do to libpq and Prisma, not to node-postgres. */
export function sslAttempts(url: ServerUrl): Ssl[] {
  const { parameters } = url
  const implied = /^(true|1)$/.test(parameters.get('ssl') ?? '') ? 'verify-full' : process.env.PGSSLMODE
  const mode = parameters.get('sslmode') ?? implied ?? 'prefer'
  if (mode === 'disable' || url.host.startsWith('/')) return [false]
  const files = certificates(url)
  const accept = parameters.get('sslaccept')
  const full = mode === 'verify-full' || accept === 'strict' || parameters.get('sslrootcert') === 'system'
  const authority =
    mode === 'verify-ca' || (Boolean(files.ca) && mode !== 'no-verify' && accept !== 'accept_invalid_certs')
  const ssl = {
    ...files,
    rejectUnauthorized: full || authority,
    ...(!full && { checkServerIdentity: () => undefined }),
  }
  if (mode === 'prefer' || mode === 'allow') return ssl.rejectUnauthorized ? [ssl] : [ssl, false]
  if (['require', 'no-verify', 'verify-ca', 'verify-full'].includes(mode)) return [ssl]
  throw cannotConnect(
    `The database URL has sslmode=${mode}. Use disable, prefer, require, verify-ca or verify-full.`,
  )
}

export const applicationName = ({ parameters }: ServerUrl): string =>
  parameters.get('application_name') ?? 'inlay'

export function poolConfig(url: ServerUrl, ssl: Ssl): PoolConfig {
  const { host, port, user, password, database, parameters } = url
  return {
    host,
    port,
    user,
    password,
    database,
    ssl,
    options: parameters.get('options') ?? undefined,
    max: positiveParameter(url, 'connection_limit', 10),
    connectionTimeoutMillis: 1000 * positiveParameter(url, 'connect_timeout', 10),
    idleTimeoutMillis: 300_000,
    keepAlive: true,
    keepAliveInitialDelayMillis: 30_000,
  }
}
