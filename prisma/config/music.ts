import { z, type Config } from 'inlay-admin'
import { audited } from './fragments'

export const mostPromoted = 3

export const entities: Config['entities'] = {
  Artist: {
    extends: audited,
    group: 'Music',
    list: { columns: ['name', 'country', 'formedIn', 'albums', 'tracks'], sort: 'name' },
    address: 'slug',
    sections: [
      { fields: ['name', 'slug', 'country', 'formedIn', 'website', 'biography'] },
      { fields: ['related', 'albums', 'tracks'] },
    ],
    fields: { slug: { slugFrom: ['name'] }, website: { widget: 'url' }, biography: { widget: 'markdown' } },
    relations: { related: { label: 'Related artists', symmetric: true }, relatedBy: { hidden: true } },
  },
  Album: {
    extends: audited,
    group: 'Music',
    list: {
      columns: ['title', 'artist', 'releaseYear', 'cover', 'tracks', 'tags'],
      search: ['title', 'artist.name'],
      sort: 'title',
    },
    address: 'slug',
    sections: [
      { fields: ['title', 'slug', 'artist', 'releaseYear', 'cover', 'tags', 'tracks', 'pressings'] },
    ],
    fields: {
      slug: { slugFrom: ['title'] },
      cover: { file: { types: ['image/*'], maxBytes: 5 * 1024 * 1024 } },
    },
    relations: { tracks: { as: 'table', position: 'position' } },
    validate: z
      .object({ tracks: z.array(z.object({ promoted: z.boolean() })) })
      .refine(({ tracks }) => tracks.filter(({ promoted }) => promoted).length <= mostPromoted, {
        message: `Promote at most ${mostPromoted} tracks.`,
        path: ['tracks'],
      }),
  },
  Track: {
    group: 'Music',
    list: { sort: 'title' },
    fields: { seconds: { label: 'Length', input: 'MinutesInput', cell: 'MinutesCell' } },
  },
  AlbumTrack: { timestamps: { touch: ['album'] } },
  Tag: { group: 'Music', list: { sort: 'name' }, fields: { colour: { widget: 'colour' } } },
}
