import { expect } from 'vitest'
import { onEachDatabase, test } from '../each-database'
import { type Site } from '../site'
async function place(site: Site, country: string, region: string, city: string) {
  const countryId = Number(await site.add('Country', { name: country }))
  const regionId = Number(await site.add('Region', { name: region, countryId }))
  return { countryId, regionId, cityId: Number(await site.add('City', { name: city, regionId })) }
}

const atlas = async (site: Site) => ({
  lyon: await place(site, 'France', 'Rhône', 'Lyon'),
  turin: await place(site, 'Italy', 'Piedmont', 'Turin'),
})

onEachDatabase('shop', () => {
  test('each picker offers what fits the unsaved values above it', async ({ site }) => {
    const { lyon, turin } = await atlas(site)
    const key = await site.add('Venue', { name: 'Hall', ...lyon })
    expect(await site.offered('Venue/region')).toEqual([])
    expect(await site.offered('Venue/region', { key })).toEqual(['Rhône'])
    expect(await site.offered('Venue/region', { key, values: { countryId: turin.countryId } })).toEqual([
      'Piedmont',
    ])
    expect(await site.offered('Venue/city', { values: { ...turin, cityId: null } })).toEqual(['Turin'])
  })

  test('a pick is flagged when a change above shuts it out', async ({ site }) => {
    const { lyon, turin } = await atlas(site)
    const pick = (values: object) => ({
      key: String(lyon.cityId),
      was: { values: lyon },
      now: { values: { ...lyon, ...values } },
    })
    const picks = [pick({ countryId: turin.countryId }), pick({ name: 'Renamed' }), pick({ regionId: null })]
    expect(await site.call('POST', 'choices/Venue/city/stale', { picks }, 200)).toEqual({
      stale: [true, false, true],
    })
  })

  test('a mismatched pair is refused in a new record', async ({ site }) => {
    const { lyon, turin } = await atlas(site)
    await site.refuses('Venue', { values: { name: 'Hall', ...lyon, cityId: turin.cityId } }, [
      'values.cityId',
    ])
  })

  test('changing the country is refused while the old city stays', async ({ site }) => {
    const { lyon, turin } = await atlas(site)
    const key = await site.add('Venue', { name: 'Hall', ...lyon })
    await site.refuses(`Venue/${key}`, { relations: { country: { link: String(turin.countryId) } } }, [
      'relations.region',
      'relations.city',
    ])
    await site.refuses(`Venue/${key}`, { values: { countryId: turin.countryId, regionId: turin.regionId } }, [
      'relations.city',
    ])
    await site.turnsDown(
      'PATCH',
      `data/Country/${turin.countryId}`,
      { relations: { venues: { link: [key] } } },
      422,
    )
    await site.update(`Venue/${key}`, { values: { ...turin, cityId: null } })
    expect(await site.lines('Venue', 'regionId>Region.name cityId')).toEqual(['Piedmont NULL'])
  })

  test('a pair that was already stale does not block other edits', async ({ site }) => {
    const { lyon, turin } = await atlas(site)
    const key = await site.add('Venue', { name: 'Hall', ...lyon })
    await site.server.sql('UPDATE "Venue" SET "cityId" = ?', [turin.cityId])
    await site.update(`Venue/${key}`, { values: { name: 'Annexe' } })
    expect(await site.lines('Venue', 'name cityId>City.name')).toEqual(['Annexe Turin'])
  })
})
