import { mkdtempSync, rmSync } from 'node:fs'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import { tmpdir } from 'node:os'
import path from 'node:path'
import S3rver from 's3rver'

/** A real S3 server on loopback. `intercept` answers in its place whenever it returns true. */
export async function startS3() {
  const directory = mkdtempSync(path.join(tmpdir(), 'inlay-s3-'))
  const s3 = new S3rver({
    directory,
    silent: true,
    vhostBuckets: false,
    configureBuckets: [{ name: 'shop' }],
  })
  await s3.configureBuckets()
  const handle = s3.callback()
  const server = createServer(
    (request, response) => bucket.intercept?.(request, response) || handle(request, response),
  )
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve))
  const endpoint = `http://127.0.0.1:${(server.address() as AddressInfo).port}`
  const bucket = {
    config: {
      bucket: 'shop',
      endpoint,
      prefix: 'up loads',
      accessKeyId: 'S3RVER',
      secretAccessKey: 'S3RVER',
    },
    intercept: undefined,
    keys: async (): Promise<string[]> =>
      (await s3.store.listObjects('shop', {})).objects.map(({ key }) => key),
    put: (key: string, body) => fetch(`${endpoint}/shop/${encodeURI(key)}`, { method: 'PUT', body }),
    head: (key: string) => fetch(`${endpoint}/shop/${encodeURI(key)}`, { method: 'HEAD' }),
    async close() {
      server.closeAllConnections()
      await new Promise((resolve) => server.close(resolve))
      rmSync(directory, { recursive: true, force: true })
    },
  }
  return bucket
}
