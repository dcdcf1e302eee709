/** `cookies` are `Set-Cookie` headers to answer with. */
export interface Redirect {
  location: string
  cookies: string[]
}

export interface ByPassword {
  /** Nothing if the email or the password is wrong. */
  signIn(email: string, password: string): Promise<{ token: string; cookies: string[] } | undefined>
}

export interface ByProvider {
  leave(next: string): Promise<Redirect>
  comeBack(request: Request): Promise<Redirect>
}

/** The ways to sign in at Inlay's `home`: its origin and base path. */
export interface SignInMethods {
  password(home: string): Promise<ByPassword>
  /** Nothing if the config names no OpenID provider. */
  provider(home: string): Promise<ByProvider | undefined>
}
