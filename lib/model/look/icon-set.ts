import lucide from '@iconify-json/lucide/icons.json' with { type: 'json' }
import { camelCase } from 'change-case'
import { own } from '@/lib/model/collections/own'
import { entityConfig } from '@/lib/model/config/lookup'
import type { Config } from '@/lib/model/config/types'
import { suggest } from '@/lib/model/entities/suggest'
import type { IconShape, Model } from '@/lib/model/entities/types'
import { guessIcon } from './icon-guess'

// The whole set stays on the server. The browser gets the shapes of the icons in use, with the model.
const icons: Record<string, { body: string }> = lucide.icons
const aliases: Record<string, { parent: string }> = lucide.aliases

/** `ShoppingCart`, as React names it, is `shopping-cart`. */
const plain = (name: string): string => name.replaceAll('-', '').toLowerCase()

const names = (): string[] => [...Object.keys(icons), ...Object.keys(aliases)]

function bodyOf(name: string): string | undefined {
  const exact = (key: string): string | undefined => own(icons, own(aliases, key)?.parent ?? key)?.body
  return exact(name) ?? exact(names().find((other) => plain(other) === plain(name)) ?? '')
}

/** Without the stroke, which the page sets for all icons alike. */
export function iconShape(name: string): IconShape | undefined {
  const body = bodyOf(name)
  if (!body) return undefined
  return [...body.matchAll(/<(\w+) ([^>]*)\/>/g)].map(([, element = '', attributes = '']) => [
    element,
    Object.fromEntries(
      [...attributes.matchAll(/([\w-]+)="([^"]*)"/g)].flatMap(([, key = '', value = '']) =>
        key.startsWith('stroke') || value === 'none' ? [] : [[camelCase(key), value]],
      ),
    ),
  ])
}

export const iconFault = (name: string): string | undefined =>
  bodyOf(name) ? undefined : `no icon "${name}".${suggest(name, names())} The names are at lucide.dev/icons.`

export function addIcons(model: Model, config: Config): void {
  for (const entity of model.entities) {
    const name = entityConfig(config, entity).icon ?? (!entity.view && guessIcon(entity.name))
    if (name) entity.icon = iconShape(name)
  }
}
