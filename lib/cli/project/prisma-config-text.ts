import type { UrlSetting } from '@/lib/model/schema/prepare'

/** What a Prisma config's text shows without being run. A setting that is computed is left out. */
export interface Outline {
  schema?: string
  migrations?: string
  /** The first of these that is set is the URL. */
  url?: UrlSetting[]
  /** Every variable that it reads. */
  variables: string[]
  /** The names of the env files that it mentions. */
  envFiles: string[]
}

const quoted = String.raw`'(?:[^'\\\n]|\\.)*'|"(?:[^"\\\n]|\\.)*"|\x60[^\x60]*\x60`
const variable = String.raw`\benv(?:(?:<\w+>)?[(\[]\s*['"\x60](\w+)['"\x60]\s*[)\]]|\.(\w+))`

const withoutComments = (text: string): string =>
  text.replace(new RegExp(String.raw`(${quoted})|//.*|/\*[^]*?\*/`, 'g'), '$1')

const literalIn = (expression: string): string | undefined =>
  new RegExp(`^(?:${quoted})$`).test(expression) && !expression.includes('${')
    ? expression.slice(1, -1)
    : undefined

/** The expression after `key:`, as far as the comma or brace that ends it. */
function valueOf(key: string, text: string): string | undefined {
  const found = new RegExp(String.raw`[{,]\s*['"]?${key}['"]?\s*:`).exec(text)
  if (!found) return undefined
  const rest = text.slice(found.index + found[0].length)
  let depth = 0
  for (const { 0: token, index } of rest.matchAll(new RegExp(String.raw`${quoted}|[()[\]{},]`, 'g'))) {
    if ('([{'.includes(token)) depth++
    else if (depth === 0 && ',)]}'.includes(token)) return rest.slice(0, index).trim()
    else if (')]}'.includes(token)) depth--
  }
  return undefined
}

/** A string, or `join` or `resolve` of strings and the file's own folder. */
function pathIn(expression = ''): string | undefined {
  const [, parts] = /^(?:path\.)?(?:join|resolve)\(([^]*?),?\s*\)$/.exec(expression) ?? []
  const steps = (parts?.split(',') ?? [expression]).map((part) =>
    /^(__dirname|import\.meta\.dirname)$/.test(part.trim()) ? '.' : literalIn(part.trim()),
  )
  return steps.every((step) => step !== undefined) ? steps.join('/') : undefined
}

function settingIn(term: string): UrlSetting | undefined {
  const bare = term.trim().replace(/!$|\s+as\s+string$/, '')
  const [, called, dotted] = new RegExp(String.raw`^(?:process\.)?${variable}$`).exec(bare) ?? []
  const [name, value] = [called ?? dotted, literalIn(bare)]
  return name ? { env: name } : value === undefined ? undefined : { value }
}

export function outlineOf(source: string): Outline {
  const text = withoutComments(source)
  const url = valueOf('url', valueOf('datasource', text) ?? '')
    ?.split(/\?\?|\|\|/)
    .map(settingIn)
  const names = [...text.matchAll(new RegExp(variable, 'g'))].map(
    ([, called, dotted]) => called ?? dotted ?? '',
  )
  const strings = [...text.matchAll(new RegExp(quoted, 'g'))].map(([found]) => found.slice(1, -1))
  return {
    schema: pathIn(valueOf('schema', text)),
    migrations: pathIn(valueOf('path', valueOf('migrations', text) ?? '')),
    url: url?.every((setting) => setting !== undefined) ? url : undefined,
    variables: [...new Set(names)],
    envFiles: strings.filter((each) => /\.env(\.[^/]+)?$/.test(each)),
  }
}
