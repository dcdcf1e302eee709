import { withBase } from '@/components/navigation/base-path'
import { putTogether, type Assembly } from '../page/late-values'
import { assetsHeader, screenHeader, type Page } from '../page/page'

async function* linesOf(body: NonNullable<Response['body']>): AsyncGenerator<string, undefined> {
  const reader = body.pipeThrough(new TextDecoderStream()).getReader()
  let begun = ''
  for (let read = await reader.read(); !read.done; read = await reader.read()) {
    const [first = '', ...others] = read.value.split('\n')
    const lines = [begun + first, ...others]
    begun = lines.pop() ?? ''
    yield* lines
  }
}

async function receiveRest(lines: AsyncIterable<string>, { receive }: Assembly<Page>): Promise<void> {
  for await (const line of lines) receive(JSON.parse(line))
}

/** Throws where only a full load will do: signed out, redirected, or answered by another release. */
export async function fetchPage(address: string, assets: string, withFrame: boolean): Promise<Page> {
  const { headers, body } = await fetch(withBase(address), {
    headers: { [screenHeader]: withFrame ? 'frame' : 'screen' },
    cache: 'no-store',
  })
  if (headers.get(assetsHeader) !== assets || !body)
    throw new Error('The reply is not a page of this release.')
  const lines = linesOf(body)
  const assembly = putTogether<Page>(JSON.parse((await lines.next()).value ?? ''))
  receiveRest(lines, assembly).then(assembly.end, assembly.end)
  return assembly.value
}
