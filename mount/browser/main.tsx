import {
  startTransition,
  use,
  useEffect,
  useInsertionEffect,
  useLayoutEffect,
  useState,
  type ReactNode,
} from 'react'
import { hydrateRoot } from 'react-dom/client'
import { App, type AppProps } from '../page/app'
import { putTogether, type LateValue, type Sent } from '../page/late-values'
import type { FirstPage } from '../page/page'
import { viewOf } from '../page/view'
import { announce } from './announce'
import { ClientRouter, type Arrival } from './client-router'

declare const self: { inlayPage: Sent<FirstPage>; inlayLate?: { push(late: LateValue): unknown } }

function Root({ view: first, router, ...props }: AppProps & { router: ClientRouter }): ReactNode {
  const [next, setNext] = useState<Arrival | Promise<Arrival>>({ view: first })
  const arrival = next instanceof Promise ? use(next) : next
  const { title, round } = arrival.view
  useInsertionEffect(() => router.start(setNext), [router])
  useInsertionEffect(() => router.arrive(arrival), [router, arrival])
  useLayoutEffect(() => router.scroll(arrival), [router, arrival])
  useEffect(() => announce(round > 0 ? title : ''), [round, title])
  return <App {...props} view={arrival.view} router={router} />
}

// The scripts that bring the late values may run before this one or after it.
const { value: page, late, receive, end } = putTogether(self.inlayPage)
if (Array.isArray(self.inlayLate)) self.inlayLate.forEach(receive)
self.inlayLate = { push: receive }
if (document.readyState === 'loading') addEventListener('DOMContentLoaded', end)
else end()

void viewOf(page, page.frame, page.address).then((view) => {
  const router = new ClientRouter(view, page.assets.id)
  startTransition(() => {
    hydrateRoot(document, <Root view={view} router={router} style={page.assets.style} late={late} />)
  })
})
