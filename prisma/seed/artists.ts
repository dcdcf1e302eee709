import type { Session } from '@/lib/storage/database/types'
import type { LinkPair } from '@/lib/storage/operations/links'
import { daysAgo, stamped } from './calendar'
import { personName, places } from './places'
import { type Random, times, withoutRepeats } from './random'
import { artistsAbroad, bandName, slugOf } from './titles'

export type Artist = { id: number; name: string; country: string; formedIn: number }

const beginnings = [
  'started out playing to the queue outside a bakery',
  'made a first tape in a borrowed boathouse',
  'came to notice through late-night student radio',
  'began by writing music for a puppet theatre',
]
const sounds = [
  'close harmonies over a wheezing harmonium',
  'long, patient songs that end far from where they began',
  'dry drums, warm bass and very few words',
  'tape loops, brass and recordings of the weather',
]
const advice = ['Start with the earliest album', 'Best heard on headphones', 'Stock sells fast after a tour']

function biography(random: Random, { name, formedIn }: Artist): string {
  return [
    `**${name}** ${random.pick(beginnings)} in ${formedIn}. Expect _${random.pick(sounds)}_.`,
    '## At the counter',
    random
      .some(advice, 2)
      .map((line) => `- ${line}`)
      .join('\n'),
  ].join('\n\n')
}

function relatedPairs(random: Random, artists: Artist[]): LinkPair[] {
  return artists.flatMap(({ id }, index) =>
    random.some(artists.slice(index + 1), random.between(0, 2)).flatMap((other): LinkPair[] => [
      [{ id }, { id: other.id }],
      [{ id: other.id }, { id }],
    ]),
  )
}

export async function seedArtists(db: Session, random: Random): Promise<Artist[]> {
  const fresh = withoutRepeats()
  const others = times(54, () => {
    const place = random.pick(places)
    const name = fresh(() => (random.chance(0.35) ? personName(random, place) : bandName(random)))
    return { name, country: place.country }
  })
  const thisYear = new Date().getUTCFullYear()
  const artists = [...others, ...artistsAbroad].map((artist, index) => ({
    ...artist,
    id: index + 1,
    formedIn: thisYear - random.between(8, 45),
  }))
  const rows = artists.map((artist) => ({
    ...artist,
    slug: slugOf(artist.name),
    website: random.chance(0.7) ? `https://${slugOf(artist.name)}.example.com` : null,
    biography: random.chance(0.85) ? biography(random, artist) : null,
    ...stamped(daysAgo(random, random.between(860, 900))),
  }))
  await db.createMany('Artist', rows, ['id'])
  await db.addLinks('Artist', 'related', relatedPairs(random, artists))
  return artists
}
