import { getHTMLFromFragment, getSchema } from '@tiptap/core'
import { Link } from '@tiptap/extension-link'
import { DOMParser, type Node } from '@tiptap/pm/model'
import { StarterKit } from '@tiptap/starter-kit'
import { separateBlocks } from './dropped-blocks'
import { parseInert } from './html-text'
import { lostMarkup } from './lost-markup'

/** Without `class`, by which stored markup could use the page's own styles. */
const PlainLink = Link.extend({
  addAttributes: () => ({
    href: { default: null, parseHTML: (element) => element.getAttribute('href') },
    ...Object.fromEntries(
      ['target', 'rel', 'title'].map((name) => [
        name,
        { default: null, parseHTML: (element: HTMLElement) => element.getAttribute(name) },
      ]),
    ),
  }),
})

// What is turned off would add to a value something that nobody typed.
export const extensions = [
  StarterKit.configure({ link: false, trailingNode: false }),
  PlainLink.configure({ openOnClick: false, autolink: false, HTMLAttributes: { target: null, rel: null } }),
]

const schema = getSchema(extensions)

export function htmlOf(document: Node): string {
  const html = getHTMLFromFragment(document.content, document.type.schema)
  return html === '<p></p>' ? '' : html
}

/** What the editor makes of some HTML, and the markup that an edit would therefore drop. */
export function readHtml(html: string): { document: Node; lost: string[] } {
  const document = DOMParser.fromSchema(schema).parse(separateBlocks(parseInert(html)))
  return { document, lost: lostMarkup(html, getHTMLFromFragment(document.content, schema)) }
}
