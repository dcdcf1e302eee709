import { own } from '@/lib/model/collections/own'
import type { BadgeColours } from '@/lib/model/config/look'
import { wordsOf } from '@/lib/model/entities/names'
import type { BadgeColour, Option } from '@/lib/model/values/column'

/** In order of weight, for a value of several words: `COMPLETED_WITH_ERRORS` is red, and `PENDING_PAYMENT` amber. */
const meanings: [BadgeColour, string][] = [
  [
    'red',
    'failed failure fail failing error errors errored rejected declined denied blocked banned suspended revoked cancelled canceled aborted crashed overdue past_due timed_out timeout invalid bounced disputed critical fatal urgent unhealthy spam out_of_stock',
  ],
  [
    'amber',
    'pending waiting awaiting queued paused on_hold delayed retrying partial partially unpaid unverified unconfirmed incomplete review requested invited warning warn degraded interrupted',
  ],
  [
    'blue',
    'new open running processing in_progress executing started scheduled sent shipped trial trialing deploying building installing uploading syncing submitted info',
  ],
  [
    'green',
    'active enabled success successful successfully succeeded completed complete done finished paid approved accepted confirmed verified published delivered resolved fulfilled signed passed deployed live online healthy ready available connected valid in_stock',
  ],
]
const ranks = new Map<string, BadgeColour>([
  ['highest', 'red'],
  ['high', 'orange'],
  ['medium', 'amber'],
])
const statusWords = /\b(status|state|stage|result|outcome|health|phase)\b/
const rankWords = /\b(priority|severity|urgency|risk)\b/
const spellings = { gray: 'grey', yellow: 'amber' } as const

function guess(fieldWords: string, text: string): BadgeColour | undefined {
  const words = wordsOf(text)
  const phrase = words.join('_')
  if (rankWords.test(fieldWords) && ranks.has(phrase)) return ranks.get(phrase)
  if (words.includes('not') || words.includes('no')) return undefined
  const fits = (term: string): boolean =>
    // `NEW_YORK` and `OPEN_AI` are no states, so these two count only alone, and the others only within a status.
    statusWords.test(fieldWords) && term !== 'new' && term !== 'open'
      ? `_${phrase}_`.includes(`_${term}_`)
      : phrase === term
  return meanings.find(([, terms]) => terms.split(' ').some(fits))?.[0]
}

/** Gives each option the colour that the config names, or else the one that its meaning suggests. */
export function withColours(
  name: string,
  options: Option[] | undefined,
  colours?: BadgeColours,
): Option[] | undefined {
  if (colours === false) return options
  const fieldWords = wordsOf(name).join(' ')
  return options?.map((option) => {
    const given = own(colours, String(option.value))
    const colour =
      given === 'gray' || given === 'yellow'
        ? spellings[given]
        : (given ?? guess(fieldWords, String(option.value)) ?? guess(fieldWords, option.label))
    return colour && colour !== 'grey' ? { ...option, colour } : option
  })
}
