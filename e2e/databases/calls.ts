import { expect } from 'vitest'

type Api = (
  method: string,
  route: string,
  body?: unknown,
) => Promise<{ status: number; headers: Headers; body }>

/** Makes a write that must succeed, and gives its history entry. */
export async function write(api: Api, method: string, route: string, body?: unknown): Promise<string> {
  const reply = await api(method, route, body)
  expect(reply.body.errors).toBeUndefined()
  return reply.headers.get('inlay-entry') ?? reply.body.entry
}

export const undo = (api: Api, entry: string) => write(api, 'POST', `/api/history/${entry}/undo`)

/** The status and the first problem of a call that must be refused. */
export async function refusalOf(call: ReturnType<Api>) {
  const { status, body } = await call
  expect(body.errors, 'expected a refusal').toBeDefined()
  return { status, ...body.errors[0] }
}

export const tryUndo = (api: Api, entry: string) => refusalOf(api('POST', `/api/history/${entry}/undo`))

/** A delete's impact, with each group as `effect count entity`. */
export async function impactOf(api: Api, record: string) {
  const { body } = await api('GET', `/api/impact/${record}`)
  return {
    ...body,
    groups: body.groups.map(({ effect, count, entity }) => `${effect} ${count} ${entity}`).sort(),
  }
}
