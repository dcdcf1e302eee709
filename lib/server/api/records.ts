import { forecastDelete } from '@/lib/features/history/forecast'
import { findField } from '@/lib/model/entities/lookup'
import { deleteModes, type DeleteMode } from '@/lib/model/wire/bulk'
import { refusal } from '@/lib/model/wire/refusal'
import { duplicateRecord } from '@/lib/records/read/duplicate'
import { findByKey } from '@/lib/records/read/find'
import { listRows } from '@/lib/records/read/list'
import { entityNamed, relationNamed } from '@/lib/records/read/model'
import { readBytes, readRecord, readRelation, viewOf } from '@/lib/records/read/record'
import { preview, saveAll } from '@/lib/records/write/save'
import { readJson, readSeen } from './body'
import { download } from './download'
import { once, withOutcome } from './once'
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

/** A mistyped `soft` must never turn into a delete for good. */
function modeOf(query: URLSearchParams): DeleteMode | undefined {
  const mode = deleteModes.find((name) => name === query.get('mode'))
  if (mode ?? !query.has('mode')) return mode
  throw refusal(422, 'invalid', 'mode takes soft or permanent.', ['mode'])
}

async function saveRecord(call: Call<{ entity: string; key?: string }>): Promise<Response> {
  const { context, params, query } = call
  const entity = entityNamed(context, params.entity)
  const edit = { entity, key: params.key, change: await readJson(call) }
  if (isDryRun(query)) return json(await preview(context, [edit]))
  const outcome = await once(call, edit.change, (saving) => saveAll(saving, [edit]))
  const { keys, refs } = outcome.result
  const row = await readRecord(context, entity, keys[0] ?? '', viewOf(query))
  const reply = query.has('refs')
    ? { ...row, refs, entry: outcome.entry, irreversible: outcome.irreversible }
    : row
  return withOutcome(json(reply, params.key === undefined ? 201 : 200), outcome)
}

export const getList = route<{ entity: string }>(({ context, params, query }) =>
  listRows(context, entityNamed(context, params.entity), query),
)

export const postRecord = route<{ entity: string }>(saveRecord)

export const getRecord = route<RecordParams>(({ context, params, query }) =>
  readRecord(context, entityNamed(context, params.entity), params.key, viewOf(query)),
)

export const patchRecord = route<RecordParams>(saveRecord)

export const deleteRecord = route<RecordParams>(async (call) => {
  const { context, params, query } = call
  const entity = entityNamed(context, params.entity)
  const edit = { entity, key: params.key, remove: true, seen: await readSeen(call) } as const
  const options = { children: query.get('children') === 'delete', mode: modeOf(query) }
  if (isDryRun(query)) return preview(context, [edit], options)
  const outcome = await once(call, edit.seen ?? null, (saving) => saveAll(saving, [edit], options))
  return withOutcome(new Response(null, { status: 204 }), outcome)
})

export const postRestore = route<RecordParams>(async (call) => {
  const { context, params, query } = call
  const entity = entityNamed(context, params.entity)
  const edit = { entity, key: params.key, restore: true } as const
  if (isDryRun(query)) return preview(context, [edit])
  const outcome = await once(call, null, (saving) => saveAll(saving, [edit]))
  return withOutcome(json(await readRecord(context, entity, outcome.result.keys[0] ?? '')), outcome)
})

export const getMember = route<RecordParams & { member: string }>(async ({ context, params, query }) => {
  const { key, member } = params
  const entity = entityNamed(context, params.entity)
  if (findField(entity, member))
    return download(await readBytes(context, entity, key, member), `${entity.name}-${key}-${member}`)
  return readRelation(context, entity, key, relationNamed(entity, member), query)
})

export const getImpact = route<RecordParams>(async ({ context, params, query }) => {
  const entity = entityNamed(context, params.entity)
  return forecastDelete(
    context,
    entity,
    [await findByKey(context, entity, params.key, entity.key)],
    modeOf(query),
  )
})

export const getDuplicate = route<RecordParams>(({ context, params }) =>
  duplicateRecord(context, entityNamed(context, params.entity), params.key),
)
