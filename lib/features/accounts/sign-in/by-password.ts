import { isAPIError } from 'better-auth/api'
import { betterAuth } from 'better-auth/minimal'
import type { Inlay } from '@/lib/records/access/inlay'
import { libraryOptions } from './library'
import type { ByPassword } from './types'

export function passwordSignIn(inlay: Pick<Inlay, 'store' | 'config'>, home: string): ByPassword {
  const { api } = betterAuth({
    ...libraryOptions(inlay, home),
    emailAndPassword: { enabled: true, disableSignUp: true },
  })
  return {
    async signIn(email, password) {
      try {
        const { headers, response } = await api.signInEmail({
          body: { email, password },
          returnHeaders: true,
        })
        return { cookies: headers.getSetCookie(), token: response.token }
      } catch (error) {
        if (isAPIError(error) && error.statusCode < 500) return undefined
        throw error
      }
    },
  }
}
