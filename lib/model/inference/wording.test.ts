import { expect, test } from 'vitest'
import {
  humanise,
  lowerFirst,
  namedAfter,
  optionLabel,
  pluralOf,
  singularOf,
} from '@/lib/model/entities/names'
import { helpFrom } from '@/lib/model/schema/help'

test.each([
  ['OAuthClient', 'OAuth client'],
  ['oauth_token_url', 'OAuth token URL'],
  ['SsoConfig', 'SSO config'],
  ['isAIEnabled', 'Is AI enabled'],
  ['memberIDs', 'Member IDs'],
  ['githubLogin', 'GitHub login'],
  ['ios_build', 'iOS build'],
  ['netEBIT', 'Net EBIT'],
  ['FIRST_NAME', 'First name'],
])('%s reads as %s', (name, title) => expect(humanise(name)).toBe(title))

test('a plural goes to the noun', () => {
  expect(['Job archived', 'News feed', 'Garden shed', 'Video embed'].map(pluralOf)).toEqual([
    'Jobs archived',
    'News feeds',
    'Garden sheds',
    'Video embeds',
  ])
})

test('options keep the capitals of codes, and only of codes', () => {
  expect(['G', 'PG', 'PG_13', 'NC_17', 'TOP_10', 'IN_PROGRESS', 'MRS', 'API_KEY'].map(optionLabel)).toEqual([
    'G',
    'PG',
    'PG-13',
    'NC-17',
    'Top 10',
    'In progress',
    'Mrs',
    'API key',
  ])
})

test('acronyms survive plurals, sentences and comparisons', () => {
  expect([singularOf('short_urls'), pluralOf('Short URL'), pluralOf('API key')]).toEqual([
    'Short URL',
    'Short URLs',
    'API keys',
  ])
  expect(['GitHub app', 'OAuth app', 'Short URL'].map(lowerFirst)).toEqual([
    'GitHub app',
    'OAuth app',
    'short URL',
  ])
  expect(namedAfter('OauthAppScope', 'OauthApp')).toBe(true)
})

test.each([
  ['[Settings]', undefined],
  ['[Tag[]] @zod.custom.use(z.array(Tag))', undefined],
  ['![string | null]', undefined],
  ['[Theme] How the page looks.', 'How the page looks.'],
  ['How the page looks. [Theme]', 'How the page looks.'],
  [
    'The name. @zod.string.min(1, { message: "Say it :)" }).max(9) Shown to guests.',
    'The name. Shown to guests.',
  ],
  ['@zod.import([\n"import { a } from \'b\'",\n])\nA guest.', 'A guest.'],
  ['Private. @HideField()\n@TypeGraphQL.omit(output: true)\n@DtoReadOnly', 'Private.'],
  ['A guest.\n@property id - Its key', 'A guest.'],
  ['@deprecated Use the address.', 'Deprecated: Use the address.'],
  ['Ask @ada or ada@example.com (weekdays).', 'Ask @ada or ada@example.com (weekdays).'],
  [
    '[Docs](https://example.com) say: in [0, 1], weight [kg]',
    '[Docs](https://example.com) say: in [0, 1], weight [kg]',
  ],
])('the comment %j gives the help %j', (comment, help) => expect(helpFrom(comment).help).toBe(help))
