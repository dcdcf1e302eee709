import { once } from 'node:events'
import { request } from 'node:http'
import { json } from 'node:stream/consumers'
import { expect, onTestFinished, test, vi } from 'vitest'
import { createHttpServer } from './http-server'
import { listen } from './listen'

async function startUpload() {
  vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval'] })
  let received = 0
  const server = createHttpServer((incoming, response) => {
    incoming.on('data', ({ length }) => server.emit('progress', (received += length)))
    incoming.on('end', () => response.end(JSON.stringify({ received })))
  })
  onTestFinished(() => {
    server.close().closeAllConnections()
    vi.useRealTimers()
  })
  const upload = request(await listen(server, { host: '127.0.0.1', port: 0 }), { method: 'POST' })
  const reply = once(upload, 'response').then(async ([response]) => [
    response.statusCode,
    await json(response),
  ])
  async function sendThenWait(bytes: number, minutes: number) {
    const total = received + bytes
    upload.write(Buffer.alloc(bytes))
    while (received < total) await once(server, 'progress')
    vi.advanceTimersByTime(minutes * 60_000)
  }
  return { server, upload, reply, sendThenWait }
}

test('an upload may take an hour, as long as it keeps coming', async () => {
  const { server, upload, reply, sendThenWait } = await startUpload()
  for (let step = 0; step < 30; step++) await sendThenWait(20_000, 2)
  upload.end()
  expect(await reply).toEqual([200, { received: 600_000 }])
  // Node checks these against a clock that no test can move.
  expect(server).toMatchObject({ requestTimeout: 0, headersTimeout: 60_000 })
})

test('one that has all but stopped is told so', async () => {
  const { reply, sendThenWait } = await startUpload()
  await sendThenWait(10, 5)
  expect(await reply).toMatchObject([
    408,
    { errors: [{ code: 'timeout', message: expect.stringContaining('upload') }] },
  ])
})
