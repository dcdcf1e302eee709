import { readFileSync } from 'node:fs'
import { DbError } from './error'
import type { Failure } from './failure'

export interface ServerUrl {
  /** A host name, or the path of a socket. */
  host: string
  port: number
  user?: string
  password?: string
  database?: string
  parameters: URLSearchParams
}

export function cannotConnect(message: string): DbError {
  return new DbError('unavailable', message)
}

function decoded(text: string): string | undefined {
  try {
    return decodeURIComponent(text) || undefined
  } catch {
    return text
  }
}

export function parseServerUrl(text: string, usualPort: number): ServerUrl {
  // A socket's URL may name a user and no host, which the URL standard does not allow.
  const withHost = text.replace(/^(\w+:\/\/[^/?]*@)(?=[/:]|$)/, '$1localhost')
  if (!URL.canParse(withHost)) {
    throw cannotConnect(
      'The database URL is not valid. Characters such as # / ? in a password must be percent-encoded.',
    )
  }
  const url = new URL(withHost)
  return {
    host: decoded(url.hostname.replace(/^\[|\]$/g, '')) ?? 'localhost',
    port: Number(url.port || url.searchParams.get('port') || usualPort),
    user: decoded(url.username) ?? url.searchParams.get('user') ?? undefined,
    password: decoded(url.password) ?? url.searchParams.get('password') ?? undefined,
    database: decoded(url.pathname.slice(1)),
    parameters: url.searchParams,
  }
}

export function positiveParameter({ parameters }: ServerUrl, name: string, usual: number): number {
  const value = Number(parameters.get(name))
  return value > 0 ? value : usual
}

export function fileParameter({ parameters }: ServerUrl, name: string): Buffer | undefined {
  const path = parameters.get(name)
  try {
    return path ? readFileSync(path) : undefined
  } catch {
    throw cannotConnect(`Cannot read ${path}, which the database URL gives as ${name}.`)
  }
}

/** Says why a first connection failed. `known` is the reason, where the driver's own codes give it. */
export function connectionError(
  server: string,
  url: ServerUrl,
  failure: Failure,
  known?: 'login' | 'database',
): DbError {
  const place = `${server} at ${url.host.startsWith('/') ? url.host : `${url.host}:${url.port}`}`
  if (known === 'login') {
    return cannotConnect(`${place} refused the user "${url.user ?? ''}". Check the user name and password.`)
  }
  if (known === 'database')
    return cannotConnect(`${place} has no database "${url.database ?? url.user ?? ''}".`)
  const detail = failure.fault?.kind === 'TlsConnectionError' ? failure.fault.reason : failure.message
  const reason = url.password ? detail.replaceAll(url.password, '***') : detail
  if (/ssl|tls|certificate/i.test(reason)) return cannotConnect(`No secure connection to ${place}: ${reason}`)
  if (failure.fault?.originalCode) return cannotConnect(`${place} refused the connection: ${reason}`)
  return cannotConnect(`Cannot reach ${place}. Check the address, and that the server is running.`)
}
