import { withBase } from '@/components/navigation/base-path'
import { Refusal, refusal, type Problem } from '@/lib/model/wire/refusal'
import { bareFailure } from './failures'
import { standingHeaders } from './page-standing'
import { signInAgain } from './sign-in-again'

interface Options {
  method?: 'GET' | 'POST' | 'PATCH' | 'DELETE'
  body?: unknown
  headers?: Record<string, string>
  signal?: AbortSignal
  /** For a caller that needs the reply's headers. */
  onResponse?: (response: Response) => void
}

/** As `fetch`, but if the sign-in has expired it asks for a new one, and then sends the request again. */
export async function send(address: string, init?: RequestInit): Promise<Response> {
  const headers = { ...Object.fromEntries(new Headers(init?.headers)), ...standingHeaders() }
  const response = await fetch(withBase(address), { ...init, headers })
  // The server turns such a request away before any route sees it, so repeating it does nothing twice.
  const expired = response.status === 401 && response.headers.has('www-authenticate')
  return expired && (await signInAgain()) ? send(address, init) : response
}

/** Calls Inlay's API. Every failure but an abort is thrown as a `Refusal`, with status 0 if no reply came. */
export async function request<T>(
  address: string,
  { method, body, headers, signal, onResponse }: Options = {},
): Promise<T> {
  let response: Response
  let text: string
  try {
    response = await send(address, {
      method: method ?? (body === undefined ? 'GET' : 'POST'),
      headers: body === undefined ? headers : { 'content-type': 'application/json', ...headers },
      body: body === undefined ? undefined : JSON.stringify(body),
      signal,
    })
    text = await response.text()
  } catch (error) {
    if (signal?.aborted) throw error
    throw refusal(0, 'offline', 'Inlay cannot be reached. Check the connection, then try again.')
  }
  onResponse?.(response)
  if (response.ok) return JSON.parse(text || 'null')
  if (response.headers.get('content-type')?.includes('json')) {
    const { errors }: { errors?: Problem[] } = JSON.parse(text)
    if (errors) throw new Refusal(response.status, errors)
  }
  throw bareFailure(response.status)
}
