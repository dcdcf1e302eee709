import { Suspense, use, type ReactNode } from 'react'
import { PathContext, RouterContext, SearchContext, type Router } from '@/components/navigation/router'
import { BrokenDocument } from '@/components/shell/broken-document'
import { Document } from '@/components/shell/document'
import { ErrorScreen } from '@/components/shell/error-screen'
import { Boundary } from './boundary'
import { inScript } from './late-values'
import { assetsPath } from './page'
import { pathOf, searchOf, type View } from './view'

export interface AppProps {
  view: View
  router: Router
  style: string
  /** The promises in the first screen's props. */
  late: Promise<unknown>[]
  nonce?: string
}

function LateScript({
  at,
  value,
  nonce,
}: {
  at: number
  value: Promise<unknown>
  nonce?: string
}): ReactNode {
  const __html = `(self.inlayLate??=[]).push(${inScript(JSON.stringify([at, use(value)]))})`
  return <script nonce={nonce} suppressHydrationWarning dangerouslySetInnerHTML={{ __html }} />
}

/** The whole document, as the server draws it and the browser takes it over. */
export function App({ view, router, style, late, nonce }: AppProps): ReactNode {
  const { frame, title, screen, address, round } = view
  return (
    <RouterContext value={router}>
      <meta charSet="utf-8" />
      <meta name="viewport" content="width=device-width, initial-scale=1" />
      <link rel="stylesheet" href={frame.base + assetsPath + style} precedence="default" />
      <PathContext value={pathOf(address)}>
        <SearchContext value={searchOf(address)}>
          <Boundary fallback={<BrokenDocument />}>
            {/* A form renames the document behind React's back. */}
            <title key={round}>{title}</title>
            <Document frame={frame}>
              <Boundary attempt={round} fallback={<ErrorScreen />}>
                {screen}
                {round === 0 &&
                  late.map((value, at) => (
                    <Suspense key={at}>
                      <LateScript at={at} value={value} nonce={nonce} />
                    </Suspense>
                  ))}
              </Boundary>
            </Document>
          </Boundary>
        </SearchContext>
      </PathContext>
    </RouterContext>
  )
}
