import { refusal } from '@/lib/model/wire/refusal'
import { identityOf, openRoute } from './route'

/** A tab that was opened before the file changed asks for an older hash. It gets today's, and does not keep it. */
export const getUi = openRoute<{ file: string }>(async ({ inlay: { ui }, visit, params }) => {
  identityOf(visit)
  const [, hash, ending] = /^(\w+)\.(js|css)$/.exec(params.file) ?? []
  if (!ui || !ending) throw refusal(404, 'not_found', 'There is no such file of inlay.ui.tsx.')
  const headers = {
    'content-type': `text/${ending === 'js' ? 'javascript' : 'css'}; charset=utf-8`,
    'cache-control': hash === ui.hash ? 'private, max-age=31536000, immutable' : 'no-store',
  }
  return new Response(ending === 'js' ? ui.script : (ui.style ?? ''), { headers })
})
