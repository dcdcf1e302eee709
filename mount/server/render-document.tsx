import type { ReactNode } from 'react'
import { preloadModule } from 'react-dom'
import { renderToReadableStream } from 'react-dom/server'
import { setBasePath } from '@/components/navigation/base-path'
import type { Router } from '@/components/navigation/router'
import { logError } from '@/lib/storage/log'
import { App } from '../page/app'
import { inScript, takeApart } from '../page/late-values'
import { assetsPath, type FirstPage } from '../page/page'
import { viewOf } from '../page/view'
import type { Assets } from './assets'

const stay = (): void => undefined
const router: Router = { push: stay, replace: stay, refresh: stay }

/** Spares the browser finding out about one script only from another. */
function Preloads({ addresses, children }: { addresses: string[]; children: ReactNode }): ReactNode {
  for (const address of addresses) preloadModule(address)
  return children
}

/** Settles once all is drawn that waits for no promise, and rejects if that fails. */
export async function renderDocument(
  page: FirstPage,
  assets: Assets,
  nonce: string,
): Promise<ReadableStream> {
  const { frame, content } = page
  const addressOf = (name: string): string => frame.base + assetsPath + name
  const scripts = ['', ...('screen' in content ? [content.screen] : [])].flatMap(
    (name) => assets.preloads[name] ?? [],
  )
  const view = await viewOf(page, frame, page.address)
  const { text, late } = takeApart(page)
  setBasePath(frame.base)
  return renderToReadableStream(
    <Preloads addresses={scripts.map(addressOf)}>
      <App view={view} router={router} style={assets.style} late={late} nonce={nonce} />
    </Preloads>,
    {
      nonce,
      bootstrapScriptContent: `self.inlayPage=${inScript(text)}`,
      bootstrapModules: [addressOf(assets.script)],
      // A reader who leaves is no fault of the server's.
      onError: (error) => void (/aborted by the server/.test(String(error)) || logError(error)),
    },
  )
}
