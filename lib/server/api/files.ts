import { locateFile } from '@/lib/features/files/locate'
import { receiveUpload } from '@/lib/features/files/receive'
import { isFileField, type FileField } from '@/lib/model/entities/file-fields'
import { findField } from '@/lib/model/entities/lookup'
import type { Entity } from '@/lib/model/entities/types'
import { tooLargeMessage } from '@/lib/model/wire/files'
import { refusal } from '@/lib/model/wire/refusal'
import { entityNamed } from '@/lib/records/read/model'
import { refuseFolderFailure } from '@/lib/storage/files/failure'
import { isShownInline } from '@/lib/storage/files/kind'
import type { StoredFile } from '@/lib/storage/files/types'
import { fileChunksOf } from './chunks'
import { inertHeaders } from './download'
import { json, route, type Call } from './route'

interface Params {
  entity: string
  field: string
}

function columnOf({ context, params }: Call<Params>): { entity: Entity; field: FileField } {
  const entity = entityNamed(context, params.entity)
  const field = findField(entity, params.field)
  if (isFileField(field)) return { entity, field }
  throw refusal(404, 'not_found', `${entity.name} has no file field "${params.field}".`)
}

export const postFile = route<Params>(async (call) => {
  const { entity, field } = columnOf(call)
  const name = call.query.get('name')
  if (entity.cannot.create && entity.cannot.update) throw refusal(403, 'forbidden', entity.cannot.update)
  if (field.readOnly) throw refusal(403, 'forbidden', `${field.label} cannot be changed.`)
  if (!name) throw refusal(422, 'malformed', "Give the file's name, as in ?name=photo.jpg.", ['name'])
  const chunks = fileChunksOf(call.request, field.file.maxBytes, tooLargeMessage(field.file))
  return json(await receiveUpload(call.context, { entity, field }, { name, chunks }), 201)
})

async function send(request: Request, file: StoredFile, name: string): Promise<Response> {
  // The browser keeps its copy, but asks each time, and so meets the permissions each time.
  const caching = { etag: file.etag, 'cache-control': 'private, no-cache' }
  if (request.headers.get('if-none-match') === caching.etag)
    return new Response(null, { status: 304, headers: caching })
  const kind = await file.kind(name, 'glance')
  const image = isShownInline(kind) ? kind.types[0] : undefined
  const { body, size } = request.method === 'HEAD' ? { body: null, size: file.size } : await file.read()
  const length = size === undefined ? undefined : { 'content-length': String(size) }
  return new Response(body, { headers: { ...inertHeaders(name, image), ...caching, ...length } })
}

export const getFile = route<Params>(async (call) => {
  const column = columnOf(call)
  const [key, path] = ['key', 'path'].map((name) => call.query.get(name) ?? undefined)
  if (key === undefined && path === undefined)
    throw refusal(422, 'malformed', 'Give a record\'s "key", or the "path" that it holds.')
  const found = await locateFile(call.context, column, { key, path }).catch(refuseFolderFailure)
  if (!found) throw refusal(404, 'not_found', 'There is no such file.')
  return send(call.request, found.file, found.name).catch(refuseFolderFailure)
})
