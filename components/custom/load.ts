import { request } from '@/components/api/request'
import { withBase } from '@/components/navigation/base-path'
import { createStore } from '@/components/ui/store'
import { own } from '@/lib/model/collections/own'
import { factoryProperty, type UiAddresses } from '@/lib/model/wire/custom'

export type Loaded = { exports: Record<string, unknown> } | { error: unknown }

/** What came of each script that was asked for. */
export const bundles = createStore<Record<string, Loaded | undefined>>({})
const started = new Set<string>()

function attach<Added extends HTMLElement>(element: Added): Promise<Added> {
  return new Promise((resolve, reject) => {
    element.onload = () => resolve(element)
    element.onerror = () => {
      element.remove()
      reject(new Error('Its script or style could not be loaded. Check the connection.'))
    }
    document.head.append(element)
  })
}

let sheet: HTMLLinkElement | undefined

async function run({ script, style }: UiAddresses): Promise<Loaded> {
  const [{ modules }, element, styled] = await Promise.all([
    import('./kit'),
    attach(Object.assign(document.createElement('script'), { src: withBase(script) })),
    style
      ? attach(Object.assign(document.createElement('link'), { rel: 'stylesheet', href: withBase(style) }))
      : undefined,
  ])
  sheet?.remove()
  sheet = styled
  const made = { exports: {} }
  Reflect.get(element, factoryProperty)((name: string) => own<object>(modules, name), made)
  return made
}

export function loadUi(ui: UiAddresses): void {
  if (started.has(ui.script)) return
  started.add(ui.script)
  void run(ui)
    .catch((error: unknown) => ({ error }))
    .then((loaded) => bundles.set({ ...bundles.get(), [ui.script]: loaded }))
}

export async function loadUiAgain(ui: UiAddresses): Promise<void> {
  // A script cannot ask for a new sign-in, which may be all that it lacked.
  await request('/api/session').catch(() => undefined)
  started.delete(ui.script)
  loadUi(ui)
}
