/** One line of a block, without its comment: a field, a `@@` attribute or a `key = value` setting. */
export interface Line {
  text: string
  /** The same with the inside of each string blanked, so that a search finds only syntax. */
  syntax: string
  start: number
}

export interface Block {
  keyword: string
  name: string
  start: number
  end: number
  lines: Line[]
}

const stringOrComment = /"(?:[^"\\\n]|\\.)*"|\/\/.*|\/\*[^]*?\*\//g
const block = /(?<=^\uFEFF?[ \t]*)(\w+)[ \t]+([^\s{]+)\s*\{([^}]*)\}/dgm
const line = /\S(?:\[[^\]]*\]|.)*/g

function maskStringsAndComments(text: string): string {
  return text.replace(stringOrComment, (found) =>
    found.startsWith('"') ? `"${'_'.repeat(found.length - 2)}"` : found.replace(/./g, ' '),
  )
}

/**
 * Finds the blocks of a schema file. Prisma's own parser cannot do this job: it refuses the schemas of older
 * versions outright, and leaves out or rounds some of what they say.
 */
export function blocksOf(text: string): Block[] {
  return [...maskStringsAndComments(text).matchAll(block)].map((match) => {
    const [whole, keyword = '', name = '', body = ''] = match
    const [bodyStart = 0] = match.indices?.[3] ?? []
    const lines = [...body.matchAll(line)].map((found) => {
      const syntax = found[0].trimEnd()
      const start = bodyStart + found.index
      return { text: text.slice(start, start + syntax.length), syntax, start }
    })
    return { keyword, name, start: match.index, end: match.index + whole.length, lines }
  })
}

export function nameOf({ syntax }: Line): string {
  return /^[^\s=(]*/.exec(syntax)?.[0] ?? ''
}

export function lineNamed(block: Block | undefined, name: string): Line | undefined {
  return block?.lines.find((line) => nameOf(line) === name)
}

export function stringsIn(line: Line | undefined): string[] {
  if (!line) return []
  return [...line.syntax.matchAll(/"_*"/g)].map(({ 0: found, index }) =>
    line.text.slice(index + 1, index + found.length - 1).replace(/\\(["\\])/g, '$1'),
  )
}
