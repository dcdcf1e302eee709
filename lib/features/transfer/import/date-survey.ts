import type { Field } from '@/lib/model/entities/types'
import { dateOrders, isWholeDay, readDate, type DateOrder } from '@/lib/model/values/spelt-date'
import { isCopyable } from '@/lib/model/values/stored-text'
import { hasNoZone } from '@/lib/model/values/stored-zone'
import type { Value } from '@/lib/model/wire/values'
import type { Fault } from './problems'
import type { Answers, Doubt, Settled, Sighting, Survey } from './survey'
import type { Zone } from './time-zone'

const orderWords: Record<DateOrder, string> = { dmy: 'Day first', mdy: 'Month first', ymd: 'Year first' }
const firstYears = [1900, 1950, 2000]
const wireForms = { date: /^\d{4}-\d\d-\d\d$/, instant: /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(\.\d+)?Z$/ }
const dayFormat = new Intl.DateTimeFormat('en-GB', { dateStyle: 'long', timeZone: 'UTC' })

const inWords = (day: string | undefined): string => (day ? `: ${dayFormat.format(Date.parse(day))}` : '')

export class DateSurvey implements Survey {
  /** The orders in which every value so far is a real day. */
  private possible: DateOrder[] = [...dateOrders]
  /** A value that the possible orders read differently, for each pair of them. */
  private readonly differing = new Map<string, Sighting>()
  private clash: Sighting | undefined
  private short: Sighting | undefined
  private zoneless = false
  private readonly wireForm: RegExp

  constructor(
    private readonly field: Field,
    private readonly zone: Zone,
  ) {
    this.wireForm = wireForms[field.type === 'date' ? 'date' : 'instant']
  }

  see(text: string, row: number): void {
    const spelt = this.wireForm.test(text) || isCopyable(this.field, text) ? null : readDate(text)
    if (!spelt) return
    const { days, short, zone } = spelt
    if (short) this.short ??= { row, text }
    this.zoneless ||= !zone && this.field.type === 'instant' && !hasNoZone(this.field)
    const left = this.possible.filter((order) => days[order])
    if (left.length === 0) this.clash ??= { row, text }
    else this.possible = left
    for (const a of left)
      for (const b of left)
        if (days[a] !== days[b] && !this.differing.has(a + b)) this.differing.set(a + b, { row, text })
  }

  private orderDoubt(): Doubt | undefined {
    const { possible, clash } = this
    const pairs = possible.flatMap((a) => possible.flatMap((b) => this.differing.get(a + b) ?? []))
    const seen = clash ?? pairs[0]
    if (!seen) return undefined
    const days = readDate(seen.text)?.days ?? {}
    const orders = dateOrders.filter((order) => possible.includes(order) || (clash && days[order]))
    return {
      option: 'dateOrder',
      row: seen.row,
      text: clash
        ? `"${seen.text}" has its day and month in another order than the rows above.`
        : `"${seen.text}" could be more than one date.`,
      answers: orders.map((order) => ({ value: order, label: orderWords[order] + inWords(days[order]) })),
    }
  }

  private yearDoubt(): Doubt | undefined {
    if (!this.short) return undefined
    const answers = firstYears.map((year) => ({
      value: String(year),
      label: `Years ${year} to ${year + 99}`,
    }))
    return {
      option: 'firstYear',
      row: this.short.row,
      text: `"${this.short.text}" does not give its century.`,
      answers,
    }
  }

  settle(answers: Answers): Settled {
    const doubts = [this.orderDoubt(), this.yearDoubt()]
    const [asked, years] = [answers('dateOrder'), answers('firstYear')]
    const wanted = asked.forced ?? (doubts[0] ? asked.fallback : this.possible[0])
    const order = dateOrders.find((other) => other === wanted) ?? 'dmy'
    const firstYear = Number(years.forced ?? years.fallback ?? 2000)
    const read = (cell: string | number): Value | Fault => {
      if (typeof cell === 'number')
        return { code: 'invalid', cause: 'This is a number. Format the cell as a date.' }
      if (this.wireForm.test(cell) || isCopyable(this.field, cell)) return cell
      const spelt = readDate(cell, firstYear)
      if (!spelt)
        return {
          code: 'invalid',
          cause: `Enter a real date, such as 2026-03-14${this.field.type === 'date' ? '' : ' 09:30'}.`,
        }
      const day = spelt.days[order]
      if (!day)
        return {
          code: 'invalid',
          cause: `The dates of this column have the ${orderWords[order].toLowerCase()}.`,
        }
      if (this.field.type === 'date')
        return isWholeDay(spelt) ? day : { code: 'invalid', cause: 'This field holds a day, with no time.' }
      const local = `${day}T${spelt.clock ?? '00:00'}`
      if (spelt.zone) return local + spelt.zone
      return hasNoZone(this.field) ? local : this.zone(local)
    }
    return { doubts: doubts.filter((doubt) => !!doubt), read, zoneless: this.zoneless }
  }
}
