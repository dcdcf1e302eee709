import type { ComponentProps } from 'react'
import type { Frame } from '@/components/shell/document'
import type { RefusalScreen } from '@/components/shell/refusal-screen'
import type { ScreenAddress } from '@/screens/components'

/** Asks for a page as data. With the value `frame`, its frame comes too. */
export const screenHeader = 'inlay-screen'

/** Names the scripts that a page's data is for. */
export const assetsHeader = 'inlay-assets'

export const assetsPath = '/-/assets/'

export type Content =
  | { screen: ScreenAddress; key?: string; props: object }
  | { refused: ComponentProps<typeof RefusalScreen> }
  | { missing: true }
  | { failed: { digest?: string } }

/** What the server has to say about one address. */
export interface Page {
  title?: string
  content: Content
  frame?: Frame
}

/** The page that a document opens with. */
export interface FirstPage extends Page {
  frame: Frame
  /** Without the base path. */
  address: string
  assets: { id: string; style: string }
}
