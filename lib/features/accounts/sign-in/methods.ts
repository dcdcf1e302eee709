import type { Inlay } from '@/lib/records/access/inlay'
import type { SignInMethods } from './types'

/** Keeps one result only, since with no public URL the origin is whatever a request says. */
function forLastHome<T>(make: (home: string) => Promise<T>): (home: string) => Promise<T> {
  let last: { home: string; made: Promise<T> } | undefined
  return (home) => {
    if (last?.home !== home) last = { home, made: make(home) }
    return last.made
  }
}

/** The library is loaded at the first sign-in. Passwords have their own instance, which waits for no provider. */
export function signInMethods(inlay: Inlay): SignInMethods {
  const oidc = inlay.config.signIn?.oidc
  return {
    password: forLastHome(async (home) => (await import('./by-password')).passwordSignIn(inlay, home)),
    provider: forLastHome(
      async (home) => oidc && (await import('./by-provider')).providerSignIn(inlay, home, oidc),
    ),
  }
}
