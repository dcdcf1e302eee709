import type { ScreenAddress } from '@/screens/components'
import { loaders } from '@/screens/loaders'

const patterns = (Object.keys(loaders) as ScreenAddress[]).map((screen) => ({
  screen,
  pattern: new RegExp(`^${screen.replace(/\[(\w+)\]/g, '(?<$1>[^/]+)')}$`),
}))

/** As the command's Next app gives a segment, however the browser spelt it. */
function normalised(segment: string): string {
  try {
    return encodeURIComponent(decodeURIComponent(segment))
  } catch {
    return segment
  }
}

export function findScreen(
  path: string,
): { screen: ScreenAddress; params: Record<string, string> } | undefined {
  const found = patterns.find(({ pattern }) => pattern.test(path))
  if (!found) return undefined
  const segments = Object.entries(found.pattern.exec(path)?.groups ?? {})
  return {
    screen: found.screen,
    params: Object.fromEntries(segments.map(([name, text]) => [name, normalised(text)])),
  }
}

/** `/api` and `/api/{key}` are the pages of an entity named `api`. No key is a lower-case word. */
export const isForApi = (path: string): boolean => /^\/api\/([^/]+\/.|(?!new$)[a-z][a-z-]*$)/.test(path)
