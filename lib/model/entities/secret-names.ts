import { wordsOf } from './names'

/** A name as lower-case words between spaces, without the digits that number it. */
export const phraseOf = (name: string): string =>
  wordsOf(name)
    .map((word) => word.replace(/(?<=[a-z]{3})\d+$/, ''))
    .join(' ')

const plainNouns = 'password|passwd|pwd|passphrase|secret|token|(api|private|encryption) key'
const keyKinds =
  'api|private|priv|encryption|decryption|secret|access|licen[cs]e|signing|master|auth|hashed|stream|session|' +
  'recovery|hmac|webhook|activation|admin|service role|service account'
const codeKinds =
  'access|auth|authori[sz]ation|backup|recovery|verification|verify|reset|otp|totp|mfa|2fa|two factor|invite|' +
  'invitation|activation|login|sign in|security|device|one time|magic|hashed'
const otherNouns = [
  `(${keyKinds}) ?key`,
  `(${codeKinds}) code`,
  '(mfa|otp|totp|2fa|two factor) .+ code',
  '(key|code|pin|pass|pw) (hash|digest|salt)',
  '(access|refresh|auth|session|api|id|reset)token|(client|app|api)secret|password(hash|salt)',
  '(smtp|imap|db|ftp|mail|proxy|auth|hashed) pass',
  '(security|access|login|card|transaction|hashed) pin',
  'credential|creds|passcode|otp|totp|jwt|bearer|cvv|cvc|salt|mnemonic|ciphertext|code verifier',
  '(seed|recovery) phrase|security answer|connection (string|uri|url)|(database|db) (uri|url)|auth header',
].join('|')
/** Words that say in what form a secret is kept. */
const forms = '( (hash|hashed|digest|encrypted|enc|ciphertext|value|data|json|base|pem|hex|bytes|blob))*'

const anywhere = new RegExp(`\\b(${plainNouns})s?\\b`)
const atTheEnd = new RegExp(`\\b(${plainNouns}|${otherNouns})s?${forms}$|^pin$|^encrypted .|. encrypted$`)

/** `tokenType` and `passwordHint` say something about a secret without being one. */
const describingEnd = new RegExp(
  '\\b(type|kind|name|label|id|url|uri|prefix|suffix|hint|scope|status|policy|symbol|at|expires|expiry|' +
    'expiration|expires in|ttl|lifetime|method|endpoint|algorithm|alg|version|format|mode|provider|' +
    'provisioning|source|description|count|usage|limit|budget|cost|price|amount|balance|decimals|address|' +
    'standard|length|strength|rule|question|by|date|time|preview|last four|last|public key)s?$',
)
const describingStart = /\b(obfuscated|masked|redacted|partial|display|truncated)\b|^(is|has|requires?|use) /
/** Tokens that a language model counts, and those that a theme or a list is made of. */
const otherTokens =
  /\b(input|output|prompt|completion|total|max|min|num|cached|reasoning|used|design|theme|colou?r|search) tokens$/

const describes = (phrase: string): boolean =>
  describingEnd.test(phrase) || describingStart.test(phrase) || otherTokens.test(phrase)

/** Whether the name has a word such as "password" or "token" in it, which leaves no doubt about text. */
export function isPlainSecretName(name: string): boolean {
  const phrase = phraseOf(name)
  return anywhere.test(phrase) && !describes(phrase)
}

/** Whether the name ends in a secret. `tokenSettings` does not, and as a document holds more than a token. */
export function namesASecret(name: string): boolean {
  const phrase = phraseOf(name)
  if (/\b(connection|database|db) (uri|url)$/.test(phrase)) return !describingStart.test(phrase)
  return atTheEnd.test(phrase) && !describes(phrase)
}

/** Whether text under this name is a secret, wherever it stands. */
export const isSecretName = (name: string): boolean => isPlainSecretName(name) || namesASecret(name)
