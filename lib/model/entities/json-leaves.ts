import { isPlainSecretName, namesASecret, phraseOf } from './secret-names'

interface Span {
  start: number
  end: number
}

/** A string or a number in JSON text. */
export interface Leaf extends Span {
  /** The keys and indexes that lead to it. */
  path: string
  secret: boolean
  /** The outermost item of an array that holds it. */
  item?: Span
}

/** An object or an array that is being read. */
interface Frame {
  isArray: boolean
  path: string
  /** The key or the index of the member that is being read. */
  member?: string
  /** All text inside it is secret. */
  secret: boolean
  item?: Span
  /** As in `{ "name": "API_KEY", "value": … }`: what its other members say of its `value`, and that value's leaves. */
  signs: Map<string, boolean>
  values: Leaf[]
}

type Holds = 'nothing' | 'text' | 'all text' | 'digits too'

const urlWithPassword = /^"[a-z][\w+.-]{0,30}:\/\/[^\s/:@]*:[^\s/@]+@/i

const mostRemembered = 10_000
const longestName = 100
const verdicts = new Map<string, Holds>()

function judge(key: string): Holds {
  const phrase = phraseOf(key)
  if (namesASecret(key))
    return /\b(password|pin|passcode|cvv|cvc|otp)$/.test(phrase) ? 'digits too' : 'all text'
  if (/^(pass|(proxy )?authorization|(set )?cookie)$/.test(phrase)) return 'all text'
  const isVariable = /^[A-Z\d_]+_(KEY|SK|PASS)$/.test(key) && !/PUBLI(C|SHABLE)/.test(key)
  if (isVariable || /\bdsn$/.test(phrase)) return 'text'
  // A key with spaces may be a sentence, such as a survey's question.
  return !key.includes(' ') && isPlainSecretName(key) ? 'text' : 'nothing'
}

/** What is secret under a key. */
function holdsOf(key: string): Holds {
  if (key.length > longestName) return 'nothing'
  if (verdicts.size >= mostRemembered) verdicts.clear()
  const verdict = verdicts.get(key) ?? judge(key)
  verdicts.set(key, verdict)
  return verdict
}

/** The text of a string token. One that is cut short gives what there is of it. */
export function unquoted(token: string): string {
  if (!token.includes('\\')) return token.replace(/^"|"$/g, '')
  try {
    return String(JSON.parse(token))
  } catch {
    return token
  }
}

function endOfString(text: string, start: number): number {
  for (let at = text.indexOf('"', start + 1); at >= 0; at = text.indexOf('"', at + 1)) {
    let slashes = 0
    while (text[at - 1 - slashes] === '\\') slashes++
    if (slashes % 2 === 0) return at + 1
  }
  return text.length
}

function close({ signs, values }: Frame): void {
  if ([...signs.values()].includes(true)) for (const leaf of values) leaf.secret = true
}

function noteSign(frame: Frame, token: string): void {
  const { member = '', signs } = frame
  if (/^(key|name|header)$/i.test(member)) signs.set(member, holdsOf(unquoted(token)) !== 'nothing')
  else if (member === 'type') signs.set(member, /^"(password|secret)"$/i.test(token))
  else if (/^(is_?)?(secret|sensitive)$/i.test(member)) signs.set(member, token === 'true')
}

/**
 * Finds the strings and numbers in JSON text without parsing it into values, which would round numbers and drop
 * repeated keys. Text that is cut short, or is no JSON, is read as far as it goes.
 */
export function leavesOf(text: string): Leaf[] {
  const leaves: Leaf[] = []
  const frames: Frame[] = []
  const tokens = /["{}[\],]|[^\s"{}[\],:]+/g
  for (let match = tokens.exec(text); match; match = tokens.exec(text)) {
    const start = match.index
    if (match[0] === '"') tokens.lastIndex = endOfString(text, start)
    const end = tokens.lastIndex
    const token = text.slice(start, end)
    const frame = frames.at(-1)
    if (token === '}' || token === ']') {
      const closed = frames.pop()
      if (closed) close(closed)
      if (closed?.item && !frames.at(-1)?.item) closed.item.end = end
    } else if (token === ',') {
      if (frame) frame.member = frame.isArray ? String(Number(frame.member) + 1) : undefined
    } else if (frame && frame.member === undefined) frame.member = unquoted(token)
    else {
      const holds = frame && !frame.isArray ? holdsOf(frame.member ?? '') : 'nothing'
      const covers = !!frame?.secret || holds === 'all text' || holds === 'digits too'
      const path = frame ? `${frame.path}/${frame.member}` : ''
      const item = frame?.item ?? (frame?.isArray ? { start, end } : undefined)
      if (frame) noteSign(frame, token)
      if (token === '{' || token === '[') {
        const isArray = token === '['
        const member = isArray ? '0' : undefined
        frames.push({ isArray, path, member, secret: covers, item, signs: new Map(), values: [] })
      } else if (token !== '""' && /^["\d-]/.test(token)) {
        const isText = token.startsWith('"')
        const secret = isText
          ? covers || holds === 'text' || urlWithPassword.test(token)
          : holds === 'digits too'
        const leaf = { start, end, path, secret, item }
        leaves.push(leaf)
        if (isText && /^((current|initial)_?)?value$/i.test(frame?.member ?? '')) frame?.values.push(leaf)
      }
    }
  }
  frames.forEach(close)
  return leaves
}
