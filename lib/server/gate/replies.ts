import { asRefusal } from '@/lib/records/refusals'

/** An answer of the gate's own, as data that any server can send. */
export interface Reply {
  status: number
  headers: Record<string, string>
  body?: string
}

export const redirectReply = (location: string): Reply => ({
  status: 303,
  headers: { location, 'cache-control': 'no-store' },
})

/** In plain words for a person who opened a page, and as the API's errors for anything else. */
export function refusalReply(error: unknown, path: string, accept?: string | null): Reply {
  const { status, errors, message } = asRefusal(error)
  const forPerson = accept?.includes('text/html') && !path.startsWith('/api/')
  const headers = {
    'content-type': forPerson ? 'text/plain; charset=utf-8' : 'application/json',
    'cache-control': 'no-store',
    ...(status === 401 && { 'www-authenticate': 'Bearer' }),
  }
  return { status, headers, body: forPerson ? message : JSON.stringify({ errors }) }
}
