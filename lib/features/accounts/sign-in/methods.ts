import type { Inlay } from '@/lib/records/access/inlay'
import type { SignInMethods } from './types'

/** Keeps one result only, since with no public URL the origin is whatever a request says. */
function forLastOrigin<T>(make: (origin: string) => Promise<T>): (origin: string) => Promise<T> {
  let last: { origin: string; made: Promise<T> } | undefined
  return (origin) => {
    if (last?.origin !== origin) last = { origin, made: make(origin) }
    return last.made
  }
}

/** The library is loaded at the first sign-in. Passwords have their own instance, which waits for no provider. */
export function signInMethods(inlay: Inlay): SignInMethods {
  const oidc = inlay.config.signIn?.oidc
  return {
    password: forLastOrigin(async (origin) => (await import('./by-password')).passwordSignIn(inlay, origin)),
    provider: forLastOrigin(
      async (origin) => oidc && (await import('./by-provider')).providerSignIn(inlay, origin, oidc),
    ),
  }
}
