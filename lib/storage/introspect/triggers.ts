const comments = /--.*|\/\*[^]*?\*\//g
const field = String.raw`\bnew\s*\.\s*("(?:[^"]|"")+"|\x60(?:[^\x60]|\x60\x60)+\x60|[\p{L}\d_$]+)`
const mention = new RegExp(field, 'giu')
const startsStatement = /(^|[;,]|\b(begin|then|else|loop|set))\s*$/i
const followsInto = /\binto\s+(strict\s+)?([^\s,;]+\s*,\s*)*$/i
const opensNullTest = /\b(coalesce|ifnull|isnull|nullif|nvl)\s*\(\s*(\w+\s*\(\s*)?$/i

interface Mention {
  name: string
  at: number
  use: 'assigned' | 'tested' | 'read'
}

function mentionsIn(body: string): Mention[] {
  return [...body.matchAll(mention)].map(({ 0: found, 1: written = '', index: at }) => {
    const [before, after] = [
      body.slice(Math.max(0, at - 200), at).trimEnd() + ' ',
      body.slice(at + found.length),
    ]
    const mark = /^["`]/.exec(written)?.[0]
    const name = (mark ? written.slice(1, -1).replaceAll(mark + mark, mark) : written).toLowerCase()
    const assigned =
      /^\s*:=/.test(after) ||
      (/^\s*=/.test(after) && startsStatement.test(before)) ||
      followsInto.test(before)
    const tested = /^\s+is\s+(not\s+)?null\b/i.test(after) || opensNullTest.test(before)
    return { name, at, use: assigned ? 'assigned' : tested ? 'tested' : 'read' }
  })
}

/**
 * The columns, in lower case, that a BEFORE INSERT trigger with this body gives a value where the row brings none.
 * One that only tidies the given value, as in `NEW.email := lower(NEW.email)`, still needs it. A wrong guess costs
 * little, since the database refuses a row whose column stays NULL.
 */
export function filledColumns(source: string): string[] {
  const body = `${source.replace(comments, ' ')};`
  const mentions = mentionsIn(body)
  return mentions
    .filter(({ name, at, use }) => {
      if (use !== 'assigned') return false
      const end = body.indexOf(';', at)
      const uses = mentions.filter((other) => other.name === name && other.at < end).map((other) => other.use)
      return uses.includes('tested') || !uses.includes('read')
    })
    .map(({ name }) => name)
}
