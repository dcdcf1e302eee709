import { findField } from '@/lib/model/lookup'
import { duplicateRecord } from '@/lib/read/duplicate'
import { readImpact } from '@/lib/read/impact'
import { listRows } from '@/lib/read/list'
import { entityNamed, relationNamed } from '@/lib/read/model'
import { readBytes, readRecord, readRelation } from '@/lib/read/record'
import { refusal } from '@/lib/wire/refusal'
import { preview, remove, saveAll } from '@/lib/write/save'
import { readJson } from './body'
import { download } from './download'
import { json, route, type Call } from './route'

interface RecordParams {
  entity: string
  key: string
}

/** A mistyped `dryRun` must never turn into a real write. */
export function isDryRun(query: URLSearchParams): boolean {
  const value = query.get('dryRun')
  if (value === null || value === '0' || value === 'false') return false
  if (value === '1' || value === 'true' || value === '') return true
  throw refusal(422, 'invalid', 'dryRun takes 1 or 0.', ['dryRun'])
}

async function saveRecord(call: Call<{ entity: string; key?: string }>): Promise<Response> {
  const { context, params, query } = call
  const entity = entityNamed(context, params.entity)
  const edit = { entity, key: params.key, change: await readJson(call) }
  if (isDryRun(query)) return json(await preview(context, [edit]))
  const { keys, refs } = await saveAll(context, [edit])
  const row = await readRecord(context, entity, keys[0] ?? '')
  return json(query.has('refs') ? { ...row, refs } : row, params.key === undefined ? 201 : 200)
}

export const getList = route<{ entity: string }>(({ context, params, query }) =>
  listRows(context, entityNamed(context, params.entity), query),
)

export const postRecord = route<{ entity: string }>(saveRecord)

export const getRecord = route<RecordParams>(({ context, params }) =>
  readRecord(context, entityNamed(context, params.entity), params.key),
)

export const patchRecord = route<RecordParams>(saveRecord)

export const deleteRecord = route<RecordParams>(async ({ context, params: { entity: name, key }, query }) => {
  const entity = entityNamed(context, name)
  const children = query.get('children') === 'delete'
  if (isDryRun(query)) return preview(context, [{ entity, key, remove: true }], { children })
  await remove(context, { entity, key, children })
  return new Response(null, { status: 204 })
})

export const getMember = route<RecordParams & { member: string }>(async ({ context, params, query }) => {
  const { key, member } = params
  const entity = entityNamed(context, params.entity)
  if (findField(entity, member))
    return download(await readBytes(context, entity, key, member), `${entity.name}-${key}-${member}`)
  return readRelation(context, entity, key, relationNamed(entity, member), query)
})

export const getImpact = route<RecordParams>(({ context, params }) =>
  readImpact(context, entityNamed(context, params.entity), params.key),
)

export const getDuplicate = route<RecordParams>(({ context, params }) =>
  duplicateRecord(context, entityNamed(context, params.entity), params.key),
)
