import { exportRows } from '@/lib/features/transfer/export'
import { entityNamed } from '@/lib/records/read/model'
import { route } from './route'

/** The reply waits for this much of the file, so that most failures can still be told in words. */
const heldBack = 1024 * 1024

/** A later failure breaks the connection, and no client takes that for the end of the file. */
async function streamOf(chunks: AsyncGenerator<Buffer>): Promise<ReadableStream<Uint8Array>> {
  const first: Buffer[] = []
  for (let size = 0; size < heldBack;) {
    const next = await chunks.next()
    if (next.done) break
    first.push(next.value)
    size += next.value.length
  }
  return new ReadableStream({
    start: (controller) => controller.enqueue(Buffer.concat(first.splice(0))),
    async pull(controller) {
      const next = await chunks.next()
      if (next.done) controller.close()
      else controller.enqueue(next.value)
    },
    cancel: async () => void (await chunks.return(undefined)),
  })
}

export const getExport = route<{ entity: string }>(async ({ context, params, query }) => {
  const entity = entityNamed(context, params.entity)
  const { format, type, chunks } = await exportRows(context, entity, query)
  const name = `${entity.name.replace(/[^\w-]+/g, '_')}-${new Date().toISOString().slice(0, 10)}.${format}`
  return new Response(await streamOf(chunks), {
    headers: {
      'content-type': type,
      'content-disposition': `attachment; filename="${name}"`,
      'x-content-type-options': 'nosniff',
      'cache-control': 'no-store',
    },
  })
})
