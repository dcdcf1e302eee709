import type { Link, Pairing, Row, World } from './world'

const owned = { required: true, owned: true, onDelete: 'cascade' } as const
const required = { required: true, onDelete: 'restrict' } as const
const optional = { onDelete: 'clear' } as const

function link(from: string, to: string, rest: Omit<Link, 'table' | 'name' | 'target' | 'inverse'>): Link {
  const [[table, name], [target, inverse]] = [from.split('.'), to.split('.')]
  return { table, name, target, inverse, ...rest }
}

function pairing(from: string, to: string): Pairing[] {
  const [[table, name], [target, inverse]] = [from.split('.'), to.split('.')]
  const back = { table: target, name: inverse, target: table, inverse: name }
  return [{ table, name, target, inverse }, ...(from === to ? [] : [back])]
}

const counting = Array.from({ length: 30 }, (_, index) => index + 1)
const named = { fields: { name: {} } }
const titled = { fields: { title: {} } }
const projectOf = (item: Row) => item.links.group?.links.section?.links.plan?.links.project ?? null

const plans: World = {
  tables: {
    Project: named,
    Category: named,
    Plan: named,
    Section: { fields: { title: { pool: [...'abcdefg'] } }, uniques: [['plan', 'title']] },
    Group: named,
    Item: {
      fields: {
        name: {},
        quantity: { pool: [0, 2], default: 1 },
        code: { pool: [null, ...'pqrstuvw'], default: null },
      },
      uniques: [['code']],
    },
    Setting: { fields: { value: {}, name: { pool: [...'klmno'] } }, uniques: [['plan', 'name']] },
    Member: named,
    Review: titled,
    Task: titled,
    Poll: titled,
    PollOption: named,
    Boat: named,
    Leg: named,
    Seat: {
      fields: {
        name: {},
        role: { pool: ['HELM', 'LOOKOUT'] },
        number: { pool: counting },
        starts: { pool: counting.map((day) => new Date(Date.UTC(2030, 0, day)).toISOString()) },
        fee: { pool: counting.map((whole) => `${whole}.5`) },
      },
      uniques: [['boat', 'role'], ['number'], ['boat', 'starts'], ['boat', 'fee']],
    },
  },
  links: [
    link('Category.project', 'Project.categories', optional),
    link('Plan.project', 'Project.plans', optional),
    link('Section.plan', 'Plan.sections', { ...owned, ordered: true }),
    link('Group.section', 'Section.groups', { ...owned, ordered: true }),
    link('Item.group', 'Group.items', owned),
    link('Item.category', 'Category.items', {
      ...optional,
      filter: {
        scope: projectOf,
        allows: (item, { links }) => !links.project || links.project === projectOf(item),
      },
    }),
    link('Setting.plan', 'Plan.settings', { ...required, owned: true }),
    link('Member.plan', 'Plan.members', optional),
    link('Review.plan', 'Plan.reviews', required),
    link('Task.parent', 'Task.subtasks', { ...owned, required: false, tree: true }),
    link('PollOption.poll', 'Poll.options', { ...required, owned: true, rows: [2, 4] }),
    link('Seat.boat', 'Boat.seats', owned),
    link('Leg.boat', 'Boat.legs', { ...owned, ordered: true }),
  ],
  pairings: [],
}

const networks: World = {
  tables: {
    Post: titled,
    Topic: { fields: { name: { pool: [...'abcdefghijklmnop'] } }, uniques: [['name']] },
    Person: named,
    Album: titled,
    Track: titled,
    AlbumTrack: {
      fields: { promoted: { pool: [true, false], default: false } },
      uniques: [['album', 'track']],
    },
    Playlist: named,
    Entry: { fields: { comment: { default: null } }, uniques: [['playlist', 'track']] },
    Course: titled,
    Prerequisite: { fields: { minimumGrade: { pool: [40, 60, 80] } }, uniques: [['course', 'required']] },
  },
  links: [
    link('AlbumTrack.album', 'Album.tracks', { ...owned, ordered: true }),
    link('AlbumTrack.track', 'Track.albums', owned),
    link('Entry.playlist', 'Playlist.entries', { ...required, owned: true }),
    link('Entry.track', 'Track.entries', { ...required, owned: true }),
    link('Prerequisite.course', 'Course.requires', owned),
    link('Prerequisite.required', 'Course.leadsTo', owned),
  ],
  pairings: [
    ...pairing('Post.topics', 'Topic.posts'),
    ...pairing('Person.parents', 'Person.children'),
    ...pairing('Person.friends', 'Person.friends'),
  ],
}

const shapes: World = {
  tables: {
    User: named,
    Profile: { fields: { bio: {} }, uniques: [['user']] },
    Locker: { ...named, uniques: [['user']] },
    Customer: { ...named, uniques: [['currentAddress']] },
    Address: { fields: { street: {} } },
    Folder: named,
    Journal: named,
    Article: titled,
    Event: titled,
    Picture: named,
  },
  links: [
    link('Profile.user', 'User.profile', { ...owned, single: true }),
    link('Locker.user', 'User.locker', { ...optional, single: true }),
    link('Address.customer', 'Customer.addresses', owned),
    link('Customer.currentAddress', 'Address.currentFor', {
      onDelete: 'restrict',
      single: true,
      filter: { allows: (customer, address) => address.links.customer === customer },
    }),
    link('Folder.parent', 'Folder.children', { ...optional, tree: true }),
    link('Article.journal', 'Journal.articles', { ...owned, required: false }),
    link('Picture.article', 'Article.pictures', { ...owned, required: false }),
    link('Picture.event', 'Event.pictures', { ...owned, required: false }),
  ],
  pairings: [],
}

/** By the name of their fixture. */
export const worlds = { plans, networks, shapes }
