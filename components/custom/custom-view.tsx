'use client'

import {
  Component,
  Suspense,
  useEffect,
  useSyncExternalStore,
  type ComponentType,
  type ReactNode,
} from 'react'
import { preload } from 'react-dom'
import { withBase } from '@/components/navigation/base-path'
import { useModel } from '@/components/shell/model-context'
import { own } from '@/lib/model/collections/own'
import { bundles, loadUi, loadUiAgain } from './load'

export interface Fault {
  /** Names the component and the cause. */
  message: string
  retry: () => void
}

type Failed = (error: unknown, retry: () => void) => ReactNode

class Boundary extends Component<{ failed: Failed; children: ReactNode }, { caught?: { error: unknown } }> {
  override state: { caught?: { error: unknown } } = {}

  static getDerivedStateFromError(error: unknown): object {
    return { caught: { error } }
  }

  override render(): ReactNode {
    const { caught } = this.state
    if (!caught) return this.props.children
    return this.props.failed(caught.error, () => this.setState({ caught: undefined }))
  }
}

/** `memo` and `lazy` make objects. */
const isComponent = <Props,>(found: unknown): found is ComponentType<Props> =>
  typeof found === 'function' || (typeof found === 'object' && found !== null && '$$typeof' in found)

interface ViewProps<Props> {
  /** An export of `inlay.ui.tsx`. */
  name: string
  /** Stands in its place on the server, and until the script has come. */
  waiting: ReactNode
  failed: (fault: Fault) => ReactNode
  children: (View: ComponentType<Props>) => ReactNode
}

/** Loads one of the user's components, and keeps whatever goes wrong with it in its own place. */
export function CustomView<Props>({ name, waiting, failed, children }: ViewProps<Props>): ReactNode {
  const { ui } = useModel()
  const loaded = useSyncExternalStore(
    bundles.subscribe,
    () => ui && bundles.get()[ui.script],
    () => undefined,
  )
  useEffect(() => ui && loadUi(ui), [ui])
  if (ui && !loaded) preload(withBase(ui.script), { as: 'script' })
  if (ui?.style && !loaded) preload(withBase(ui.style), { as: 'style' })
  if (!ui || !loaded) return waiting

  const explain: Failed = (error, retry) =>
    failed({ message: `${name} failed: ${error instanceof Error ? error.message : String(error)}`, retry })
  if ('error' in loaded) return explain(loaded.error, () => void loadUiAgain(ui))
  const found = own(loaded.exports, name)
  if (!isComponent<Props>(found))
    return explain('inlay.ui.tsx exports no component by that name.', () => location.reload())
  return (
    <Boundary key={ui.script} failed={explain}>
      <Suspense fallback={waiting}>{children(found)}</Suspense>
    </Boundary>
  )
}
