import { cellsIn, type Image, type StoredRow } from '@/lib/storage/images/image'
import { columnNames } from '@/lib/records/cascade/referring'
import { findRecordImages } from '@/lib/records/read/record-images'
import type { Values } from '@/lib/model/wire/values'
import type { Plan, PlanRow } from '../plan/plan'
import { setByTrigger } from './comparison'

/** The record of a row's last change moves on in an undo, as in any save. */
const isStamp = (name: string): boolean => /updat|modif/i.test(name)

/**
 * An undo sets off a table's update triggers, which may change other columns, or leave what they did for the save.
 * This gives those columns what they held before the save, and warns of any that the triggers will not let be.
 */
export async function repairTriggered(
  { tables }: Plan,
  row: PlanRow,
  { table, image: earlier }: StoredRow,
  written: Values,
): Promise<string[]> {
  const { entity, image: restored } = row
  const { cells = {}, triggered = {}, changedSince = [] } = restored ?? {}
  const clocks = entity.fields.filter(({ generated }) => generated === 'updatedAt').map(({ name }) => name)
  const others = [
    ...Object.keys(cells),
    ...changedSince,
    ...columnNames(entity, table, [...Object.keys(written), ...clocks]),
  ]
  const wanted: Image = { ...earlier, ...triggered }
  const names = table.columns
    .filter(({ name, stamped }) => name in wanted && !stamped && !isStamp(name) && !others.includes(name))
    .map(({ name }) => name)
  async function read(): Promise<{ now?: StoredRow; differing: string[] }> {
    const [now] = await findRecordImages(tables, entity, [{ ...row.current, ...written }], { columns: names })
    return { now, differing: names.filter((name) => now && now.image[name] !== wanted[name]) }
  }
  const { now, differing } = await read()
  if (!now || differing.length === 0) return []
  const repair = { image: cellsIn(wanted, differing), stamps: false }
  const refusal = await tables.attempt(() => tables.update(now.table, [now.image], repair), { keep: true })
  return (refusal ? differing : (await read()).differing).map((name) => setByTrigger(table, name))
}
