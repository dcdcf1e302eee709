const unseen = /<!--[^]*?(?:-->|$)|<(script|style|template|title)\b[^]*?(?:<\/\1\s*>|$)/gi
/** To the end of the text if need be, since a list cuts a value short. */
const tag = /<\/?([a-z!?][a-z\d]*)(?:=\s*"[^"]*"|=\s*'[^']*'|[^>])*(?:>|$)/gi
const inline = /^(a|abbr|b|code|del|em|font|i|ins|mark|s|small|span|strike|strong|sub|sup|u)$/i
const commonEntities = new Map(
  Object.entries({ amp: '&', lt: '<', gt: '>', quot: '"', apos: "'", nbsp: ' ' }),
)

/** A template's content belongs to no page, so nothing in it runs or loads. Only a browser has one. */
export function parseInert(html: string): DocumentFragment {
  const template = document.createElement('template')
  template.innerHTML = html
  return template.content
}

function decode(entity: string, inBrowser: boolean): string {
  const name = entity.slice(1, -1)
  const code = Number(name.replace('#', '0'))
  if (name.startsWith('#') && code > 0 && code <= 0x10ffff) return String.fromCodePoint(code)
  return commonEntities.get(name) ?? (inBrowser ? parseInert(entity).textContent : entity)
}

/** The words of some HTML on one line, to be shown as text. */
export function htmlText(html: string, inBrowser = false): string {
  return html
    .replace(unseen, '')
    .replace(tag, (_, name: string) => (inline.test(name) ? '' : ' '))
    .replace(/&#?\w+;/g, (entity) => decode(entity, inBrowser))
    .replace(/\s+/g, ' ')
    .trim()
}

export const paragraphsOf = (text: string): string =>
  text &&
  text
    .split('\n')
    .map((line) => `<p>${line.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;')}</p>`)
    .join('')
