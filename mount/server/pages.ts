import { currentVisit } from '@/lib/features/accounts/sign-in/visit'
import { refusal } from '@/lib/model/wire/refusal'
import type { ServedInlay } from '@/lib/server/inlay'
import { logError, requestId } from '@/lib/storage/log'
import { loadFrame } from '@/screens/frame'
import { loaders } from '@/screens/loaders'
import { attempt, noSuchPage, type Load, type Moved, type Visitor } from '@/screens/screen'
import { takeApart, type LateValue } from '../page/late-values'
import { assetsHeader, screenHeader, type Page } from '../page/page'
import type { Assets } from './assets'
import { findScreen } from './find-screen'
import { renderDocument } from './render-document'

const notFound: Page = { title: 'Not found', content: { missing: true } }
const unstored = { 'cache-control': 'private, no-store', vary: screenHeader }

async function loadPage(visitor: Visitor, { pathname, searchParams }: URL): Promise<Page | Moved> {
  const found = findScreen(pathname)
  if (!found) return notFound
  const { screen, params } = found
  const load: Load<object, string> = loaders[screen]
  const outcome = await attempt(load, { ...visitor, params, query: searchParams })
  if ('movedTo' in outcome) return outcome
  if ('missing' in outcome) return notFound
  if ('refused' in outcome) return { content: outcome }
  return { title: outcome.title, content: { screen, key: outcome.key, props: outcome.props } }
}

const cookieIn =
  ({ headers }: Request) =>
  (name: string): string | undefined => {
    const pair = headers
      .get('cookie')
      ?.split(/; */)
      .find((each) => each.startsWith(`${name}=`))
    // This decodes what it can, and throws on nothing.
    return new URLSearchParams(pair).get(name) ?? undefined
  }

/** One line for the page, and then one for each of its promises, as they settle. */
function asLines(page: Page): ReadableStream<Uint8Array> {
  const { text, late } = takeApart(page)
  const { readable, writable } = new TextEncoderStream()
  const writer = writable.getWriter()
  const rest = late.map(async (value, at) =>
    writer.write(`${JSON.stringify([at, await value] satisfies LateValue)}\n`),
  )
  // A write fails only if the reader has left.
  void Promise.allSettled([writer.write(`${text}\n`), ...rest]).then(() =>
    writer.close().catch(() => undefined),
  )
  return readable
}

/** Answers a request for a screen: with a document, or with data for the router of one that is open. */
export async function pageReply(
  inlay: ServedInlay,
  assets: Assets,
  request: Request,
  nonce: string,
): Promise<Response> {
  if (request.method !== 'GET' && request.method !== 'HEAD')
    throw refusal(405, 'method', `This address does not take ${request.method}.`)
  const { identity, basePath } = currentVisit()
  const visitor = { inlay, identity, basePath }
  const url = new URL(request.url)
  const asked = request.headers.get(screenHeader)
  const page = await loadPage(visitor, url)
  // The gate lets anyone ask for an asset, and that screen needs the model.
  if (page === notFound && !identity) throw noSuchPage()
  if ('movedTo' in page) {
    // The router loads afresh whatever is not a page, and so ends at the right address.
    if (asked) return new Response(null, { status: 204, headers: unstored })
    return new Response(null, { status: 307, headers: { ...unstored, location: basePath + page.movedTo } })
  }
  const loadedFrame = (): ReturnType<typeof loadFrame> => loadFrame(visitor, cookieIn(request))
  if (asked) {
    const frame = asked === 'frame' ? await loadedFrame() : undefined
    const headers = { ...unstored, 'content-type': 'application/x-ndjson', [assetsHeader]: assets.id }
    return new Response(asLines({ ...page, frame }), { headers })
  }
  const around = {
    frame: await loadedFrame(),
    address: url.pathname + url.search,
    assets: { id: assets.id, style: assets.style },
  }
  const draw = async (shown: Page, status: number): Promise<Response> =>
    new Response(await renderDocument({ ...shown, ...around }, assets, nonce), {
      status,
      headers: { ...unstored, 'content-type': 'text/html; charset=utf-8' },
    })
  return draw(page, page === notFound ? 404 : 200).catch((error: unknown) => {
    logError(error)
    return draw({ content: { failed: { digest: requestId() } } }, 500)
  })
}
