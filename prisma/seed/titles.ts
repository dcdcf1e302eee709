import type { Random } from './random'

const list = (text: string): string[] => text.split(/,\s*/)

const adjectives = list(`Amber, Borrowed, Brittle, Copper, Crooked, Distant, Drowsy, Electric, Faded, Gentle,
  Hollow, Idle, Lunar, Marble, Narrow, Northern, Paper, Patient, Quiet, Restless, Rusted, Saltwater, Scarlet,
  Second, Slow, Sunken, Tidal, Unlit, Velvet, Wandering, Winter, Wooden`)
const things = list(`Almanac, Arcade, Balcony, Bicycle, Cartographer, Cinema, Compass, Engine, Ferry, Garden,
  Harbour, Heron, Kite, Lantern, Letter, Lighthouse, Magpie, Meadow, Mirror, Motel, Orchard, Parade, Postcard,
  Radio, Satellite, Signal, Staircase, Telegram, Tram, Window`)
const plurals =
  list(`Anchors, Archivists, Beekeepers, Bridges, Comets, Foxes, Glaciers, Islands, Lodgers, Moths,
  Pilots, Pylons, Rooftops, Sparrows, Swimmers, Tailors, Thistles, Umbrellas`)
const moments = list(`at Dawn, at Low Tide, After Hours, Before the Rain, by Moonlight, in April, in Reverse,
  in the Fog, on Sunday, Out of Season`)
const verbs = list(`Chasing, Counting, Crossing, Following, Leaving, Mending, Naming, Painting, Waking`)
const abroad = list(`Été Indien, Café Fermé, Canción del Faro, Über den Dächern, Maré Baixa, Första Snön,
  Après Minuit, Niño de Sal, Île Flottante, Nattfjäril, Coração de Papel, Élan, Kleine Träume, Mañana Gris`)

export const artistsAbroad = [
  { name: 'Les Éphémères du Nord', country: 'France' },
  { name: 'Orquesta Pájaro Azul', country: 'Spain' },
  { name: 'Trio Maré Mansa', country: 'Portugal' },
  { name: 'Die Möwenpost', country: 'Germany' },
  { name: 'Snöfågel', country: 'Sweden' },
  { name: 'Żółty Tramwaj', country: 'Poland' },
]

export function bandName(random: Random): string {
  return random.pick([
    () => `The ${random.pick(adjectives)} ${random.pick(plurals)}`,
    () => `${random.pick(adjectives)} ${random.pick(things)}`,
    () => `${random.pick(things)} ${random.pick(['Club', 'Quartet', 'Society', 'Choir', 'Ensemble'])}`,
    () => random.some(plurals, 2).join(' & '),
  ])()
}

/** The title of an album or a track. */
export function workTitle(random: Random): string {
  if (random.chance(0.04)) return random.pick(abroad)
  return random.pick([
    () => `${random.pick(adjectives)} ${random.pick(things)}`,
    () => `${random.pick(adjectives)} ${random.pick(plurals)}`,
    () => `${random.pick(plurals)} ${random.pick(moments)}`,
    () => `The ${random.pick(things)} ${random.pick(moments)}`,
    () => `${random.pick(verbs)} the ${random.pick(things)}`,
    () => `${random.pick(['Song', 'Waltz', 'Lullaby', 'Blues'])} for the ${random.pick(plurals)}`,
  ])()
}

export function slugOf(text: string): string {
  return text
    .normalize('NFD')
    .toLowerCase()
    .replaceAll('ł', 'l')
    .replace(/[\p{M}']/gu, '')
    .replace(/[^a-z0-9]+/g, '-')
}

export const emailOf = (name: string): string => `${slugOf(name).replaceAll('-', '.')}@example.com`
