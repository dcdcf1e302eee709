import { z } from 'zod'
import type { SignInConfig } from '@/lib/model/config/sign-in'
import type { Config } from '@/lib/model/config/types'
import { suggest } from '@/lib/model/entities/suggest'
import { personId, type User } from '@/lib/model/wire/accounts'
import { refusal, type Refusal } from '@/lib/model/wire/refusal'
import { roleNames } from '@/lib/records/access/permissions'
import { log, logError, requestId } from '@/lib/storage/log'

type Callback = NonNullable<SignInConfig['user']>

const idFault = 'expected text or a whole number, of 1 to 255 characters'
const claimFault = 'expected text, a number, a Boolean or a list of those'

/** No store keeps a NUL or half a surrogate pair. */
const storable = /^[^\0\p{Cs}]*$/u
const words = z.string('expected text').regex(storable, 'expected text').nullish()

/** Prisma would read an object as a filter, and an empty one as no condition at all. */
const scalar = z.union([z.string(), z.number(), z.boolean(), z.bigint().transform(String)])
const claim = z.union([scalar, z.array(scalar)], claimFault).nullish()

const answerRule = z.object(
  {
    id: z
      .union([z.string(), z.int(), z.bigint()], idFault)
      .transform(String)
      .refine((id) => id.trim() !== '' && id.length <= 255 && storable.test(id), idFault)
      // What `String(session?.id)` gives for everyone who is signed out.
      .refine((id) => !['undefined', 'null'].includes(id), 'is the text of a missing value'),
    email: words,
    name: words,
    role: z.unknown().optional(),
    claims: z.record(z.string(), claim, 'expected an object').nullish(),
  },
  'expected a user, null or false',
)

function failed(): Refusal {
  const where = requestId() ? `, under request ${requestId()}` : ''
  return refusal(503, 'signInFailed', `Inlay could not find out who you are. Its log says why${where}.`)
}

const notAllowed = (): Refusal =>
  refusal(403, 'notAllowed', 'You are signed in, but your account has no access to this panel.')

/** Without its body, which belongs to the route, and with headers of its own to change. */
function headOf({ method, headers, url }: Request, origin: string, signal: AbortSignal): Request {
  const { pathname, search } = new URL(url)
  const copy = new Headers(headers)
  for (const name of ['content-length', 'transfer-encoding']) copy.delete(name)
  return new Request(origin + pathname + search, { method, headers: copy, signal })
}

async function ask(callback: Callback, request: Request, origin: string, seconds: number): Promise<unknown> {
  const patience = new AbortController()
  const timer = setTimeout(() => patience.abort(), seconds * 1000)
  const late = new Promise<never>((_, reject) => patience.signal.addEventListener('abort', reject))
  try {
    return await Promise.race([callback(headOf(request, origin, patience.signal)), late])
  } catch (error) {
    if (patience.signal.aborted)
      log('error', `signIn.user gave no answer in ${seconds} s (limits.signInSeconds), so nobody was let in`)
    else logError(error, 'signIn.user threw, so nobody was let in')
    throw failed()
  } finally {
    clearTimeout(timer)
  }
}

function knownRole(config: Config, role: unknown): string {
  const roles = roleNames(config)
  if (typeof role === 'string' && roles.includes(role)) return role
  const isName = typeof role === 'string' && /^[\w ,:-]{1,40}$/.test(role)
  const reason = isName ? `There is no role "${role}".${suggest(role, roles)}` : 'It gave no name of a role.'
  log('warn', 'signIn.user gave a user with no known role, who was not let in', { reason, roles })
  throw notAllowed()
}

function userIn(config: Config, answer: unknown): User {
  const { data, error } = answerRule.safeParse(answer)
  if (!data) {
    const faults = error.issues.map(
      ({ path, message }) => `${z.core.toDotPath(path) || 'result'}: ${message}`,
    )
    log('error', 'signIn.user gave something that is no user, so nobody was let in', { faults })
    throw failed()
  }
  // A null claim counts as missing, or `{ tenantId: null }` would match the rows that have no tenant.
  const claims = Object.entries(data.claims ?? {}).flatMap(([name, value]) =>
    value === null || value === undefined ? [] : [[name, value] as const],
  )
  const { id, email, name } = data
  return {
    id,
    // An empty one would match rows in a rule that compares addresses.
    email: email || personId({ id, hosted: true }),
    name: name?.trim() || email || id,
    role: knownRole(config, data.role),
    claims: Object.fromEntries(claims),
    hosted: true,
  }
}

/** Who the host's login says is asking; nobody if they are signed out. Any other doubt is a `Refusal`. */
export async function hostUser(
  { config, callback, seconds }: { config: Config; callback: Callback; seconds: number },
  request: Request,
  origin: string,
): Promise<User | undefined> {
  const answer = await ask(callback, request, origin, seconds)
  if (answer === null || answer === undefined) return undefined
  if (answer === false) throw notAllowed()
  return userIn(config, answer)
}
