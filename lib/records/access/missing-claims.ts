import type { User } from '@/lib/model/wire/accounts'

/**
 * Choice filters and queries may leave a condition out by giving `undefined`, as Prisma allows. One that is
 * `undefined` for want of a claim must not pass for that, so this notes which claims were asked for in vain.
 */
export function watchingClaims(user: User): { user: User; missed: ReadonlySet<string> } {
  const missed = new Set<string>()
  if (!user.hosted) return { user, missed }
  const claims = new Proxy(user.claims, {
    get(given, name) {
      // Awaiting or printing the claims asks for these.
      if (typeof name === 'string' && !(name in given) && name !== 'then' && name !== 'toJSON')
        missed.add(name)
      return Reflect.get(given, name)
    },
  })
  return { user: { ...user, claims }, missed }
}
