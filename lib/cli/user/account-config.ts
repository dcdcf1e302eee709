import { z } from 'zod'
import { baseRoles } from '@/lib/model/checks/permission-rules'
import type { SignInConfig } from '@/lib/model/config/sign-in'
import type { Config } from '@/lib/model/config/types'
import { configPlace } from '../project/config-places'
import { loadConfig } from '../project/inlay-config'
import type { Layout, ProjectOptions } from '../project/locate'

const oidc = z.object({ issuer: z.string().catch(''), clientId: z.string().catch('') })
const outline = z.object({
  roles: z.record(z.string(), z.enum(baseRoles)).optional(),
  signIn: z.object({ oidc: oidc.optional(), user: z.custom<SignInConfig['user']>().optional() }).optional(),
})

/** What the project's config says of roles and sign-in. It needs no database, and so checks nothing else. */
export async function accountConfig(
  layout: Pick<Layout, 'configPlaces'>,
  options: ProjectOptions,
): Promise<Config> {
  const file = options.config ?? configPlace(layout.configPlaces)?.file
  if (!file) return {}
  const { label, value } = await loadConfig(file)
  const { data, error } = outline.safeParse(value)
  if (!data) throw new Error(`The config ${label} has a mistake:\n${z.prettifyError(error)}`)
  return data
}
