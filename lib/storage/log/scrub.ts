export function withoutPasswords(text: string): string {
  return text
    .replace(/(:\/\/[^:/\s]*:|[\s/"][\w.-]+:(?!\/\/))\S+@/g, '$1***@')
    .replace(/\b(password|pwd|api_key)=[^\s&;]+/gi, '$1=***')
}

const longest = 1000
/** A shorter value is as likely to be a word of the message. */
const shortestValue = 3

const masks: [RegExp, string][] = [
  [/\b(bearer|basic)\s+\S+/gi, '$1 ***'],
  [/\b(\w*(?:password|passwd|secret|token|cookie|authorization|api[_-]?key)\w*\s*[=:]\s*)\S+/gi, '$1***'],
  [/\?[\w.[\]-]+=\S*/g, '?***'],
  [/\{.*\}/gs, '{***}'],
  [/\)=\(.*\)/g, ')=(***)'],
  // What JavaScript itself quotes after "reading" is the name of a property.
  [/(?<!\w|\((?:reading|setting) )(["'`]).*\1(?!\w)/gs, '$1***$1'],
  [/[\w.+-]+@[\w-]+\.[\w.-]+/g, '***'],
  [/\b(?=[\w-]*\d)[\w-]{20,}|\d[\d -]{7,}\d/g, '***'],
]

/** An error's message without `values`, and without whatever looks like a secret or like quoted data. */
export function scrub(message: string, values: unknown[]): string {
  const quoted = [...new Set(values.flat().map(String))]
    .filter((value) => value.length >= shortestValue && value !== 'null' && message.includes(value))
    .sort((a, b) => b.length - a.length)
  const masked = quoted.reduce((text, value) => text.replaceAll(value, '***'), message)
  // Cut short, a quotation would lose its end and pass for plain words.
  const whole =
    masked.length > longest ? `${masked.slice(0, longest).replace(/["'`{].*|\S*$/s, '')}…` : masked
  return masks.reduce((text, [pattern, mask]) => text.replace(pattern, mask), withoutPasswords(whole))
}
