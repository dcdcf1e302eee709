const tokens = /"[^"\\]*(?:\\.[^"\\]*)*"|[{[]\s*[}\]]|[{}[\],:]|[^\s{}[\],:"]+/g

export function isJson(text: string): boolean {
  try {
    JSON.parse(text)
    return true
  } catch {
    return false
  }
}

/**
 * Indents valid JSON by moving white space only. Parsing and printing it, even with lossless numbers, would
 * reorder numeric keys, merge repeated ones and respell escapes.
 */
export function indentJson(text: string): string {
  let depth = 0
  const newLine = (step: number): string => `\n${'  '.repeat((depth += step))}`
  const laidOut = (text.match(tokens) ?? []).map((token) => {
    if (token === '{' || token === '[') return token + newLine(1)
    if (token === '}' || token === ']') return newLine(-1) + token
    if (token === ',') return token + newLine(0)
    if (token === ':') return ': '
    return token.startsWith('"') ? token : token.replace(/\s/g, '')
  })
  return laidOut.join('')
}
