import { createView, listViews, removeView, updateView } from '@/lib/features/views/saved-views'
import { entityNamed } from '@/lib/records/read/model'
import { json, noContent, route } from './route'
import { readSmallJson } from './small-body'

export const getViews = route<{ entity: string }>(({ context, params }) =>
  listViews(context, entityNamed(context, params.entity)),
)

export const postView = route<{ entity: string }>(async ({ context, params, request }) =>
  json(await createView(context, entityNamed(context, params.entity), await readSmallJson(request)), 201),
)

export const patchView = route<{ entity: string; id: string }>(async ({ context, params, request }) =>
  updateView(context, entityNamed(context, params.entity), params.id, await readSmallJson(request)),
)

export const deleteView = route<{ entity: string; id: string }>(async ({ context, params }) => {
  await removeView(context, entityNamed(context, params.entity), params.id)
  return noContent()
})
