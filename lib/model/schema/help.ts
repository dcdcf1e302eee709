/** The warnings that `prisma db pull` leaves. */
const warnings = /pris\.ly\/|^The underlying (table|view) does not contain|^This field was commented out/

/** Within prose, `@zod.min(1)` and `@Hide()` are annotations, but not `@ada` or `ada@example.com`. */
const annotation = /(?<=^|\s)@{1,2}(?:zod\b|[\w]+(?:\.\w+)*(?=\()|(?:Dto|Hide|Gql)\w*|(?:hide|omit|hidden)\b)/
/** The type of a Json field, as `[Settings]`, `[Tag[]]` or `![string | null]`, but not a Markdown link. */
const jsonType = /^(?:!\[.*\]|\[[A-Za-z_][\w.]*(?:<.*>)?(?:\[\])*\](?!\())|\s\[[A-Z][a-z]\w*(?:\[\])*\]$/
const quoted = /"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|`[^`]*`|\\./y

/** Where the annotation that starts at `from` ends: at the first space outside its brackets. */
function endOf(text: string, from: number): number {
  let depth = 0
  for (let at = from; at < text.length; at++) {
    quoted.lastIndex = at
    const character = text.charAt(at)
    if (depth > 0 && quoted.test(text)) at = quoted.lastIndex - 1
    else if (character === '(') depth++
    else if (character === ')') depth--
    else if (depth <= 0 && /\s/.test(character)) return at
  }
  const lineEnd = text.indexOf('\n', from)
  return depth > 0 && lineEnd >= 0 ? lineEnd : text.length
}

function withoutAnnotations(text: string): string {
  const at = text.search(annotation)
  return at < 0 ? text : text.slice(0, at) + withoutAnnotations(text.slice(endOf(text, at)))
}

function proseIn(line: string): string {
  const tagged = line
    .replace(/^@(description|comment|summary)\s+/, '')
    .replace(/^@deprecated\s+/, 'Deprecated: ')
  return tagged.startsWith('@') || warnings.test(tagged) ? '' : tagged.replace(jsonType, '')
}

/** A `///` comment, without what it says to other generators. */
export function helpFrom(documentation = ''): { help?: string } {
  const help = withoutAnnotations(documentation)
    .split('\n')
    .map((line) => proseIn(line.trim()))
    .join(' ')
    .replace(/\s+/g, ' ')
    .trim()
  return help ? { help } : {}
}
