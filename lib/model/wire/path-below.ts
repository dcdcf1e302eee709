/** A path without the base path in front of it. Nothing, for a path that is not under it. */
export function pathBelow(base: string, path: string): string | undefined {
  if (path === base) return '/'
  return path.startsWith(`${base}/`) ? path.slice(base.length) : undefined
}
