import { createHash } from 'node:crypto'
import { setTimeout as pause } from 'node:timers/promises'
import { AwsV4Signer } from 'aws4fetch'
import { SaxesParser } from 'saxes'
import { refusal, type Refusal } from '@/lib/model/wire/refusal'
import { log } from '@/lib/storage/log'
import type { BucketAddress } from './bucket-address'

interface Call {
  method: 'GET' | 'PUT' | 'DELETE'
  key?: string
  query?: Record<string, string>
  headers?: Record<string, string>
  body?: Uint8Array<ArrayBuffer>
  /** The codes of errors that are an answer, and no failure. */
  expected?: string[]
}

export interface Reply {
  headers: Headers
  bytes: Buffer
  /** One of the expected codes. */
  error?: string
}

/** S3 asks its clients to try again after a 5xx. Every call here can be repeated safely. */
const pauses = [100, 400]
const patience = 20_000
const slowestBytesPerMs = 100

const causes: Record<string, string> = {
  NoSuchBucket: 'does not exist',
  InvalidAccessKeyId: 'does not know the access key',
  SignatureDoesNotMatch: 'does not accept the secret key',
  ExpiredToken: 'no longer accepts the session token',
  AccessDenied: 'denies access',
  PermanentRedirect: 'is in another region',
  AuthorizationHeaderMalformed: 'is in another region',
  RequestTimeTooSkewed: "disagrees with the server's clock",
}

function failure(cause: string, code: string): Refusal {
  log('error', 'The bucket for files failed', { code })
  return refusal(503, 'unavailable', `The server's bucket for files ${cause} (files.s3).`)
}

const encode = (text: string): string =>
  encodeURIComponent(text).replace(/[!'()*]/g, (sign) => `%${sign.charCodeAt(0).toString(16).toUpperCase()}`)

const encodeKey = (key: string): string => key.split('/').map(encode).join('/')

/** The texts of an XML reply, by the path of their elements. Undefined if it is not whole XML. */
function textsIn(xml: Buffer): Map<string, string[]> | undefined {
  const texts = new Map<string, string[]>()
  const path: string[] = []
  const parser = new SaxesParser()
  let text = ''
  parser.on('opentag', ({ name }) => void (path.push(name), (text = '')))
  parser.on('text', (more) => void (text += more))
  parser.on('closetag', () => {
    const name = path.join('/')
    if (!texts.get(name)?.push(text)) texts.set(name, [text])
    path.pop()
  })
  try {
    parser.write(xml.toString().trimStart()).close()
    return texts
  } catch {
    return undefined
  }
}

/** The few calls of S3 that files need. Whatever fails is a `Refusal` that names the cause. */
export class S3Client {
  private readonly signingKeys = new Map<string, ArrayBuffer>()

  constructor(private readonly address: BucketAddress) {}

  /** An object, or its first bytes. */
  async get(key: string, length?: number): Promise<Reply | undefined> {
    const headers = length === undefined ? undefined : { range: `bytes=0-${length - 1}` }
    // Not HEAD, whose reply has no body to tell a missing bucket from a missing key.
    const reply = await this.call({ method: 'GET', key, headers, expected: ['NoSuchKey', 'InvalidRange'] })
    // An empty object has no first byte.
    if (reply.error === 'InvalidRange') return this.get(key)
    return reply.error ? undefined : reply
  }

  /** Only the start of the reply has a time limit, since the reader sets the pace of the rest. */
  async stream(key: string): Promise<Response> {
    const controller = new AbortController()
    const timer = setTimeout(() => controller.abort(), patience)
    const response = await this.send({ method: 'GET', key }, controller.signal)
      .catch(() => undefined)
      .finally(() => clearTimeout(timer))
    if (response?.ok) return response
    controller.abort()
    throw failure('cannot be reached', String(response?.status ?? 'no reply'))
  }

  async put(key: string, body: Uint8Array<ArrayBuffer>, type: string): Promise<void> {
    await this.call({ method: 'PUT', key, body, headers: { 'content-type': type } })
  }

  /** Says whether there was something to copy. */
  async copy(from: string, key: string): Promise<boolean> {
    const headers = { 'x-amz-copy-source': `/${this.address.bucket}/${encodeKey(from)}` }
    const { bytes, error } = await this.call({ method: 'PUT', key, headers, expected: ['NoSuchKey'] })
    // A copy that fails half way has answered 200 already.
    if (!error && !textsIn(bytes)?.has('CopyObjectResult')) throw failure('cannot be used', 'CopyFailed')
    return !error
  }

  async delete(key: string): Promise<void> {
    await this.call({ method: 'DELETE', key, expected: ['NoSuchKey'] })
  }

  async *list(prefix: string): AsyncGenerator<{ key: string; modified: number }> {
    let token: string | undefined
    do {
      const query = { 'list-type': '2', prefix, ...(token && { 'continuation-token': token }) }
      const texts = textsIn((await this.call({ method: 'GET', query })).bytes)
      if (!texts?.has('ListBucketResult')) throw failure('does not answer as S3 does', 'NoListing')
      const at = (path: string): string[] => texts.get(`ListBucketResult/${path}`) ?? []
      const times = at('Contents/LastModified')
      for (const [index, key] of at('Contents/Key').entries())
        if (key.startsWith(prefix)) yield { key, modified: Date.parse(times[index] ?? '') }
      token = at('NextContinuationToken')[0]
    } while (token)
  }

  private async call(call: Call, attempt = 0): Promise<Reply> {
    const signal = AbortSignal.timeout(patience + Math.ceil((call.body?.length ?? 0) / slowestBytesPerMs))
    const reply = await this.send(call, signal)
      .then(async (response) => ({ response, bytes: Buffer.from(await response.arrayBuffer()) }))
      .catch((error: unknown) => String(Object(Object(error).cause).code ?? Object(error).name))
    const wait = pauses[attempt]
    const isPassing =
      typeof reply === 'string' || reply.response.status >= 500 || reply.response.status === 429
    if (isPassing && wait && !signal.aborted) return pause(wait).then(() => this.call(call, attempt + 1))
    if (typeof reply === 'string') throw failure('cannot be reached', reply)
    const { response, bytes } = reply
    if (response.ok) return { headers: response.headers, bytes }
    const error = textsIn(bytes)?.get('Error/Code')?.[0]?.slice(0, 60) ?? String(response.status)
    if (call.expected?.includes(error)) return { headers: response.headers, bytes, error }
    throw failure(Object.hasOwn(causes, error) ? `${causes[error]}` : 'cannot be used', error)
  }

  private async send(
    { method, key = '', query = {}, headers, body }: Call,
    signal: AbortSignal,
  ): Promise<Response> {
    const { url, region, credentials } = this.address
    const search = Object.entries(query).map(([name, value]) => `${name}=${encode(value)}`)
    // With its hash signed, a body that is damaged on the way is refused.
    const hash = createHash('sha256').update(body ?? '')
    const signed = await new AwsV4Signer({
      ...credentials,
      service: 's3',
      region,
      method,
      url: `${url}${encodeKey(key)}${search.length > 0 ? `?${search.join('&')}` : ''}`,
      headers: { ...headers, 'x-amz-content-sha256': hash.digest('hex') },
      cache: this.signingKeys,
    }).sign()
    // A redirect would take the request to a host that the config does not name. Next would cache the reply.
    return fetch(signed.url, {
      method,
      headers: signed.headers,
      body,
      signal,
      redirect: 'manual',
      cache: 'no-store',
    })
  }
}
