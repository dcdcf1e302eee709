import { Refusal, refusal, type Problem } from '@/lib/wire/refusal'

interface Options {
  method?: 'GET' | 'POST' | 'PATCH' | 'DELETE'
  body?: unknown
  headers?: Record<string, string>
  signal?: AbortSignal
}

/** Calls Inlay's API. Every failure but an abort is thrown as a `Refusal`, with status 0 if no reply came. */
export async function request<T>(
  address: string,
  { method, body, headers, signal }: Options = {},
): Promise<T> {
  let response: Response
  let text: string
  try {
    response = await fetch(address, {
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
  if (response.ok) return JSON.parse(text || 'null')
  if (response.headers.get('content-type')?.includes('json')) {
    const { errors }: { errors?: Problem[] } = JSON.parse(text)
    if (errors) throw new Refusal(response.status, errors)
  }
  throw refusal(response.status, 'failed', `The server answered with status ${response.status}. Try again.`)
}
