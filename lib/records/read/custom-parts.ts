import type { CustomConfig, UiBundle } from '@/lib/model/config/custom'
import { humanise } from '@/lib/model/entities/names'
import type { User } from '@/lib/model/wire/accounts'
import type { CustomPart, UiAddresses } from '@/lib/model/wire/custom'
import { permits } from '@/lib/records/access/permissions'

/** Of the config's pages or an entity's panels, those that this user is shown. */
export function customPartsFor(user: User, parts?: Record<string, CustomConfig>): CustomPart[] | undefined {
  return (
    parts &&
    Object.entries(parts)
      .filter(([, part]) => part && permits(part.access, user))
      .map(([name, { title, component }]) => ({ name, title: title ?? humanise(name), component }))
  )
}

export const uiAddresses = ({ hash, style }: UiBundle): UiAddresses => ({
  script: `/api/ui/${hash}.js`,
  style: style && `/api/ui/${hash}.css`,
})
