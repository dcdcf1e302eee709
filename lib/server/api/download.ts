const signatures: [type: string, pattern: RegExp][] = [
  ['image/png', /^89504e470d0a1a0a/],
  ['image/jpeg', /^ffd8ff/],
  ['image/gif', /^47494638/],
  ['image/webp', /^52494646.{8}57454250/],
  ['image/bmp', /^424d.{8}00000000/],
]

/** Only a raster image, whose type is given, is shown. Nothing else can run as a page of the app. */
export function inertHeaders(name: string, image?: string): Record<string, string> {
  const plain = name.replace(/[^\w.-]+/g, '_')
  const exact = [...Buffer.from(name)].map((byte) => `%${byte.toString(16).padStart(2, '0')}`).join('')
  const names = `filename="${plain}"${plain === name ? '' : `; filename*=UTF-8''${exact}`}`
  return {
    'content-type': image ?? 'application/octet-stream',
    'content-disposition': `${image ? 'inline' : 'attachment'}; ${names}`,
    'content-security-policy': "default-src 'none'; sandbox",
    'x-content-type-options': 'nosniff',
  }
}

/** Stored bytes as a response. */
export function download(bytes: Buffer, name: string): Response {
  const head = bytes.subarray(0, 16).toString('hex')
  const image = signatures.find(([, pattern]) => pattern.test(head))?.[0]
  const file = `${name.replace(/[^\w-]+/g, '_')}.${image?.slice('image/'.length) ?? 'bin'}`
  return new Response(new Uint8Array(bytes), {
    headers: { ...inertHeaders(file, image), 'cache-control': 'no-store' },
  })
}
