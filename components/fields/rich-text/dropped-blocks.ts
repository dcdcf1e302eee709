/** What a browser sets apart from its neighbours, and the editor has no node for. */
const dropped =
  'address, article, aside, button, caption, center, dd, details, dialog, dir, div, dl, dt, fieldset, figcaption, ' +
  'figure, footer, header, hgroup, legend, main, menu, nav, optgroup, option, search, section, summary, table, ' +
  'tbody, td, textarea, tfoot, th, thead, tr'
const blocks = `${dropped}, blockquote, h1, h2, h3, h4, h5, h6, hr, li, ol, p, pre, ul`

/** By a range, since a form's own methods can be shadowed by the names of its inputs. */
function toDiv(element: Element): void {
  const [range, div] = [new Range(), inertElement('div')]
  range.selectNodeContents(element)
  div.append(range.extractContents())
  range.selectNode(element)
  range.deleteContents()
  range.insertNode(div)
  // Until it is collected, every later change to the tree has to update a range that lies in it.
  range.selectNodeContents(inertElement('div'))
}

/** Of the templates' document, so that nothing loads when it is moved there. */
const inertElement = (name: string): Element =>
  document.createElement('template').content.ownerDocument.createElement(name)

/** Turns the blocks within something that must stay one block into its lines. */
function toLines(holder: Element): void {
  let [hasText, isDue] = [false, false]
  function visit(node: ChildNode): void {
    if (node instanceof Text && node.data.trim()) {
      if (hasText && isDue) node.before(holder.localName === 'pre' ? '\n' : inertElement('br'))
      ;[hasText, isDue] = [true, false]
    }
    if (!(node instanceof Element) || node.matches('script, style')) return
    const isBlock = node.matches(blocks)
    isDue ||= isBlock
    for (const child of [...node.childNodes]) visit(child)
    isDue ||= isBlock
    if (isBlock) node.replaceWith(...node.childNodes)
  }
  for (const child of [...holder.childNodes]) visit(child)
}

function joinCells(cell: Element): void {
  toLines(cell)
  const separator = cell.previousElementSibling?.matches('td, th') ? [' | '] : []
  cell.before(...separator, ...cell.childNodes)
  cell.remove()
}

/** Keeps apart the words of elements that the editor drops. Its parser does so for a `<div>`, and for few others. */
export function separateBlocks(content: DocumentFragment): DocumentFragment {
  const all = (selector: string): Element[] => [...content.querySelectorAll(selector)]
  all('form').forEach(toDiv)
  for (const embedded of all('img, svg, video, audio, iframe, object, embed, canvas, input'))
    embedded.after(' ')
  // From the end, so that inner tables come first and each cell still has the one before it.
  all('td, th').reverse().forEach(joinCells)
  all('p, pre, h1, h2, h3, h4, h5, h6').forEach(toLines)
  for (const block of all(dropped).filter(({ localName }) => localName !== 'div')) {
    const div = inertElement('div')
    while (block.firstChild) div.append(block.firstChild)
    block.replaceWith(div)
  }
  return content
}

export function htmlOfFragment(content: DocumentFragment): string {
  const holder = inertElement('div')
  holder.append(content)
  return holder.innerHTML
}
