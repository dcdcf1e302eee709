import type { ReloadStatus } from '@/lib/model/wire/reload'
import { running } from '@/lib/server/running'
import { route } from './route'

/** As a stream of events, it gives the status, and ends with the next. The browser then connects again. */
export const getReload = route(async ({ context, request }) => {
  const { reloads } = running()
  // The cause may quote the config's source.
  const visible = ({ version, problem }: ReloadStatus): ReloadStatus => ({
    version,
    problem: problem && (context.user.role === 'admin' ? problem : 'The terminal that runs Inlay says why.'),
  })
  if (!reloads || !request.headers.get('accept')?.includes('text/event-stream'))
    return visible(reloads?.status ?? { version: 0 })
  let stop = (): void => undefined
  const stream = new ReadableStream<Uint8Array>({
    start(controller) {
      const send = (): void =>
        controller.enqueue(Buffer.from(`retry: 1000\ndata: ${JSON.stringify(visible(reloads.status))}\n\n`))
      send()
      stop = reloads.onNext(() => {
        send()
        controller.close()
      })
    },
    cancel: () => stop(),
  })
  return new Response(stream, {
    headers: { 'content-type': 'text/event-stream', 'cache-control': 'no-store, no-transform' },
  })
})
