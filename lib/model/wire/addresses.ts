/**
 * Page addresses. Keys and schema names are URL-safe as they are. Inlay's own pages live under `/-/`, which
 * no Prisma name can spell.
 */
export const listAddress = (entity: string, query?: URLSearchParams): string =>
  query?.size ? `/${entity}?${query}` : `/${entity}`

export const recordAddress = (entity: string, key: string): string => `/${entity}/${key}`

export const newAddress = (entity: string): string => `/${entity}/new`

/** A new record whose `holder` is already chosen. */
export const newChildAddress = (entity: string, holder: string, key: string): string =>
  `${newAddress(entity)}?${new URLSearchParams({ under: holder, parent: key })}`

export const duplicateAddress = (entity: string, key: string): string => `/${entity}/new?from=${key}`

export const schemaAddress = (entity?: string): string =>
  entity ? `/-/schema?entity=${entity}` : '/-/schema'

/** Any other scheme, such as `javascript:`, stays text. */
export const isWebAddress = (text: string): boolean => /^https?:\/\/\S+$/i.test(text) && URL.canParse(text)
