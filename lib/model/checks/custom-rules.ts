import { z } from 'zod'
import type { UiBundle } from '@/lib/model/config/custom'
import { keyed, needing, oneOf, refused, settings } from '@/lib/model/config/rules'
import { suggest } from '@/lib/model/entities/suggest'
import type { Field } from '@/lib/model/entities/types'
import { permissionRule } from './permission-rules'

export const componentRule = z.string('expected the name of an export of inlay.ui.tsx, as text.')

/** For `pages`, and for an entity's `panels`. */
export function customPartsRule(noun: string, roles: string[]): z.ZodType {
  const part = settings({ component: componentRule, title: z.string(), access: permissionRule(roles) })
  return keyed(noun, [], (name) =>
    /^[A-Za-z][\w-]*$/.test(name)
      ? needing(part, 'component')
      : refused('a name has only letters, digits, "-" and "_", and starts with a letter.'),
  )
}

export function customWidgetRule(roles: string[]): z.ZodType {
  const rules = { type: oneOf('type for a component', ['custom']), label: z.string(), help: z.string() }
  return needing(settings({ ...rules, component: componentRule, access: permissionRule(roles) }), 'component')
}

export function fieldComponentRules({
  foreignKey,
  secret,
  type,
}: Field): Record<'input' | 'cell', z.ZodType> {
  if (secret || type === 'bytes') {
    const unread = refused(
      `${secret ? 'a secret is' : 'bytes are'} not sent to the browser, so a component would have no value.`,
    )
    return { input: unread, cell: unread }
  }
  const input = foreignKey ? refused("a foreign key is edited by its relation's picker.") : componentRule
  return { input, cell: componentRule }
}

/** The settings that name a component. A star stands for any key. */
const places = [
  'pages.*.component',
  'dashboard.*.component',
  'entities.*.panels.*.component',
  'entities.*.fields.*.input',
  'entities.*.fields.*.cell',
  'entities.*.computed.*.cell',
  'entities.*.actions.*.input.*.input',
]

function namesAt(node: unknown, [step, ...rest]: string[], path: string[] = []): [string[], string][] {
  if (step === undefined) return typeof node === 'string' ? [[path, node]] : []
  if (typeof node !== 'object' || node === null) return []
  return Object.entries(node).flatMap(([key, inner]) =>
    step === '*' || step === key ? namesAt(inner, rest, [...path, key]) : [],
  )
}

function faultOf(name: string, ui: Pick<UiBundle, 'label' | 'names'> | undefined): string | undefined {
  if (!ui) return `no component "${name}", since there is no inlay.ui.tsx beside the config.`
  if (ui.names.includes(name)) return undefined
  const listed = ui.names.length > 0 ? ` It exports ${ui.names.join(', ')}.` : ' It exports nothing.'
  return `${ui.label} exports no "${name}".${suggest(name, ui.names) || listed}`
}

/** Each component that a config names and the file lacks. The config may have other mistakes. */
export function missingComponents(
  config: unknown,
  ui: Pick<UiBundle, 'label' | 'names'> | undefined,
): { path: string[]; message: string }[] {
  return places
    .flatMap((place) => namesAt(config, place.split('.')))
    .flatMap(([path, name]) => {
      const message = faultOf(name, ui)
      return message ? { path, message } : []
    })
}
