import type { ComponentType, ReactNode } from 'react'
import type { Frame } from '@/components/shell/document'
import { ErrorScreen } from '@/components/shell/error-screen'
import { NotFoundScreen } from '@/components/shell/not-found-screen'
import { RefusalScreen } from '@/components/shell/refusal-screen'
import { components } from '@/screens/components'
import type { Content, Page } from './page'

/** A page that is ready to be drawn. */
export interface View {
  frame: Frame
  title: string
  screen: ReactNode
  /** Without the base path. It may change while the screen stays. */
  address: string
  /** How often the server has been asked. */
  round: number
}

export const pathOf = (address: string): string => address.replace(/[?#].*/s, '').replace(/(.)\/$/, '$1')

export const searchOf = (address: string): string =>
  new URLSearchParams(/^[^#?]*\?([^#]*)/.exec(address)?.[1]).toString()

async function screenOf(content: Content, path: string): Promise<ReactNode> {
  if ('missing' in content) return <NotFoundScreen />
  if ('refused' in content) return <RefusalScreen {...content.refused} />
  if ('failed' in content) return <ErrorScreen {...content.failed} />
  // The table of loaders has checked that the props fit.
  const Screen = (await components[content.screen]()) as ComponentType<object>
  return <Screen key={`${path} ${content.key}`} {...content.props} />
}

/** Fetches the screen's script, if need be. */
export async function viewOf(page: Page, frame: Frame, address: string, round = 0): Promise<View> {
  const title = page.title ? `${page.title} · ${frame.title}` : frame.title
  return { frame, title, address, round, screen: await screenOf(page.content, pathOf(address)) }
}
