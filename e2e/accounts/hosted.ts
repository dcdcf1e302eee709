import type { Site } from '@/lib/features/accounts/sign-in/site'
import type { Inlay } from '@/lib/records/access/inlay'
import { handleApi } from '@/lib/server/api/dispatch'
import { behindGate } from '@/lib/server/gate/behind-gate'
import { gate } from '@/lib/server/gate/gate'
import { setRunning } from '@/lib/server/running'

export const origin = 'https://app.example.com'
export const mounted: Site = { exposed: true, mounted: true, basePath: '/admin', proxies: 0 }

/** Calls the gate and the API in this process, as a host's route handler would. */
export function through(inlay: Inlay, headers: Record<string, string> = {}, site = mounted) {
  return async (method: string, address: string, body?: unknown) => {
    setRunning(inlay)
    const request = new Request((site.exposed ? origin : 'http://localhost') + site.basePath + address, {
      method,
      headers: { 'content-type': 'application/json', ...headers },
      body: body === undefined ? undefined : JSON.stringify(body),
    })
    const response = await behindGate(gate(inlay, site), handleApi)(request)
    const text = await response.text()
    const isJson = text && response.headers.get('content-type')?.includes('json')
    return { status: response.status, headers: response.headers, body: isJson ? JSON.parse(text) : text }
  }
}

/** The code blocks under a heading of a page of the manual. */
export function blocksUnder(page: string, heading: string): string[] {
  const section = page.split(/^#+ /m).find((part) => part.startsWith(`${heading}\n`)) ?? ''
  return [...section.matchAll(/^```tsx?\n([^]*?)^```/gm)].map(([, code = '']) => code)
}
