import { shown } from '../folders'
import type { Database } from './database'
import { variablesIn } from './env-files'
import type { Source } from './source'

/** What a user must know of the way that the Prisma config was read. */
export function configNotes({ prismaConfig: config, url }: Source, database?: Database): string[] {
  if (!config) return []
  const file = shown(config.file)
  const taken = database && `Using ${database.label}, from ${url?.variable ?? 'the URL'}`
  if (!config.failure)
    return config.hasDatasource && taken && url?.by === 'schema'
      ? [`${file} gives no URL: its variable is not set. ${taken} in the schema's datasource.`]
      : []
  const origin =
    url?.by === 'text'
      ? ', as the text of that config says.'
      : `${url?.by === 'schema' ? " in the schema's datasource" : ''}. The config may have meant another database.`
  return [
    `${file} could not be loaded: ${config.failure}\n${taken ? taken + origin : 'Going on without it.'}`,
  ]
}

/** Says so when the URL is a guess, or when a file that the user may have meant was overruled. */
export function urlNotes({ url, schema, prismaConfig, all, reach }: Source, givenFiles: string[]): string[] {
  const name = url?.variable
  if (!name) return []
  const notes: string[] = []
  if (schema && url.by === 'habit' && !prismaConfig?.failure)
    notes.push(`${schema.label} has no url, and no Prisma config gives one, so ${name} is used.`)
  const setting = all.files.filter((file) => variablesIn(file)[name])
  const winner = process.env[name] ? undefined : setting.find((file) => variablesIn(file)[name] === url.text)
  // That the environment overrules a .env is no news.
  const contenders = winner
    ? setting.filter(() => reach !== 'given')
    : setting.filter((file) => process.env[name] && givenFiles.includes(file))
  const differs = (text = ''): boolean => text !== url.text && !text.includes('${')
  const overruled = contenders.filter((file) => differs(variablesIn(file)[name])).map(shown)
  if (overruled.length > 0)
    notes.push(
      `${name} is taken from ${winner ? shown(winner) : 'the environment'}. It is set differently in ${overruled.join(' and ')}.`,
    )
  if (givenFiles.length > 0 && !setting.some((file) => givenFiles.includes(file)))
    notes.push(
      `${givenFiles.map(shown).join(', ')} does not set ${name}, so it is taken from ${winner ? shown(winner) : 'the environment'}.`,
    )
  return notes
}
