import { parseInert } from './html-text'

/** Something that markup says, and the words to name it by. */
type Traits = Map<string, string>

interface Survey {
  traits: Traits
  /** The text without white space, in runs that each lie within the same elements. */
  runs: { text: string; within: Traits }[]
}

const synonyms = new Map(Object.entries({ b: 'strong', i: 'em', del: 's', strike: 's' }))

/** The editor has these, and drops them only in places: on code, or a link to an address that it refuses. */
const mark = /^<(a|b|strong|i|em|u|s|del|strike|code)>$/

function traitsOf(element: Element): [string, string][] {
  const name = element.localName
  const tag = synonyms.get(name) ?? name
  return [
    [tag, `<${name}>`],
    ...[...element.attributes].map(({ name: attribute, value }): [string, string] => [
      `${tag} ${attribute}=${value}`,
      `${attribute} on <${name}>`,
    ]),
  ]
}

function survey(html: string): Survey {
  const found: Survey = { traits: new Map(), runs: [] }
  function visit(node: Node, within: Traits): void {
    if (node instanceof Text) found.runs.push({ text: node.data.replace(/\s/g, ''), within })
    else if (node instanceof Comment) found.traits.set('#comment', 'comments')
    else if (node instanceof HTMLFormElement) found.traits.set('form', '<form>')
    else if (node instanceof Element) {
      const own = traitsOf(node)
      for (const [trait, words] of own) found.traits.set(trait, words)
      const inside = new Map([...within, ...own])
      for (const child of node.childNodes) visit(child, inside)
    }
  }
  for (const child of parseInert(html).childNodes) visit(child, new Map())
  return found
}

const textOf = ({ runs }: Survey): string => runs.map(({ text }) => text).join('')

/** What is kept in one place and lost in another, as bold is within code. Both have the same text. */
function lostInPlaces(before: Survey, after: Survey): string[] {
  const kept = after.runs.flatMap(({ text, within }) => Array<Traits>(text.length).fill(within))
  let at = 0
  return before.runs.flatMap(({ text, within }) => {
    const places = [...new Set(kept.slice(at, (at += text.length)))]
    return [...within]
      .filter(([trait]) => places.some((place) => !place.has(trait)))
      .map(([, words]) => words)
  })
}

/** Names whatever `html` says and `kept`, its form after passing through the editor, does not. */
export function lostMarkup(html: string, kept: string): string[] {
  const [before, after] = [survey(html), survey(kept)]
  const isTextKept = textOf(before) === textOf(after)
  const lost = new Set([
    // A fragment's parser drops these unseen.
    ...[...html.matchAll(/<(!doctype|html|head|body)[\s>]/gi)].map(([, name]) => `<${name?.toLowerCase()}>`),
    ...[...before.traits].filter(([trait]) => !after.traits.has(trait)).map(([, words]) => words),
    ...(isTextKept ? lostInPlaces(before, after) : []),
  ])
  if (!isTextKept && lost.size === 0) lost.add('some text')
  if (before.traits.size === 0 && /\S\s*\n\s*\S/.test(html)) lost.add('line breaks')
  // An element that goes takes its attributes along.
  return [...lost]
    .filter((words) => !lost.has(words.split(' on ')[1] ?? ''))
    .map((words) => (mark.test(words) ? `some uses of ${words}` : words))
}
