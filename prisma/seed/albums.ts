import type { Session } from '@/lib/storage/database/types'
import type { LinkPair } from '@/lib/storage/operations/links'
import { mostPromoted } from '../config/music'
import type { Artist } from './artists'
import { daysAgo, stamped } from './calendar'
import { drawCover } from './covers'
import { type Random, times, withoutRepeats } from './random'
import { slugOf, workTitle } from './titles'

export type Album = { id: number; title: string; artistId: number; releaseYear: number }
type Track = { id: number; title: string; artistId: number; seconds: number }

const tags = Object.entries({
  Ambient: '#5b8fa8',
  Blues: '#2f5d9e',
  'Bossa nova': '#d99a2b',
  Chanson: '#b5527d',
  'Dream pop': '#a67bd1',
  Dub: '#3f8f4f',
  Electronic: '#1fa5a0',
  Folk: '#8a6d3b',
  Jazz: '#c2571a',
  'Late night': '#3b3f73',
  'Post-punk': '#555b66',
  Soul: '#b33a3a',
  'Staff pick': '#d4b106',
  'Sunday morning': '#7fae5a',
}).map(([name, colour], index) => ({ id: index + 1, name, colour }))

/** Each artist's albums with their tracks. One who has three or more also gets a collection drawn from them. */
function discography(random: Random, artists: Artist[]): { album: Album; tracks: Track[] }[] {
  const thisYear = new Date().getUTCFullYear()
  const freshAlbum = withoutRepeats()
  let albumId = 0
  let trackId = 0
  return artists.flatMap(({ id: artistId, name, formedIn }) => {
    const freshTrack = withoutRepeats()
    const albums = times(random.between(1, 3), () => ({
      album: {
        id: ++albumId,
        title: freshAlbum(() => workTitle(random)),
        artistId,
        releaseYear: random.between(formedIn + 1, thisYear - 4),
      },
      tracks: times(random.between(6, 11), () => ({
        id: ++trackId,
        title: freshTrack(() => workTitle(random)),
        artistId,
        seconds: random.between(125, 420),
      })),
    }))
    if (albums.length < 3) return albums
    const album = { id: ++albumId, title: `The Best of ${name}`, artistId, releaseYear: thisYear - 3 }
    return [...albums, { album, tracks: albums.flatMap(({ tracks }) => random.some(tracks, 4)) }]
  })
}

export async function seedAlbums(
  db: Session,
  random: Random,
  artists: Artist[],
  uploads: string,
): Promise<Album[]> {
  const releases = discography(random, artists)
  const albums = releases.map(({ album }) => album)
  const rows = albums.map((album) => ({
    ...album,
    slug: slugOf(album.title),
    cover: random.chance(0.9) ? drawCover(random, uploads, slugOf(album.title)) : null,
    ...stamped(daysAgo(random, random.between(820, 859))),
  }))
  const listings = releases.flatMap(({ album, tracks }) => {
    let promoted = 0
    return tracks.map((track, index) => ({
      albumId: album.id,
      trackId: track.id,
      position: index + 1,
      promoted: random.chance(index === 0 ? 0.6 : 0.1) && ++promoted <= mostPromoted,
    }))
  })
  const tagged = albums.flatMap(({ id }) =>
    random.some(tags, random.between(1, 3)).map((tag): LinkPair => [{ id }, { id: tag.id }]),
  )
  await db.createMany('Tag', tags, ['id'])
  await db.createMany('Album', rows, ['id'])
  await db.createMany('Track', [...new Set(releases.flatMap(({ tracks }) => tracks))], ['id'])
  await db.createMany('AlbumTrack', listings, ['albumId', 'trackId'])
  await db.addLinks('Album', 'tags', tagged)
  return albums
}
