import { keptShop, million } from '../database'
import { withInlay } from '../inlay'
import { figure, table, verdict } from '../report'
import { timed } from '../samples'

export async function exportAll(): Promise<void> {
  const shop = await keptShop(million)
  const row = table('Export of a million orders', [
    'Format',
    'Seconds',
    'File, MB',
    'Peak memory, MB',
    'Target',
  ])
  for (const format of ['csv', 'xlsx']) {
    // A new server each time, so that the peak is this export's.
    await withInlay(shop, async (inlay) => {
      let [bytes, lineEnds] = [0, 0]
      const elapsed = await timed(async () => {
        const { body } = await inlay.send('GET', `/api/export/Order?format=${format}`)
        const write = (chunk: Uint8Array): void => {
          bytes += chunk.length
          for (let at = chunk.indexOf(10); at >= 0; at = chunk.indexOf(10, at + 1)) lineEnds++
        }
        await body?.pipeTo(new WritableStream({ write }))
      })
      if (format === 'csv' && lineEnds !== million + 1) throw new Error(`The export has ${lineEnds} lines.`)
      const { peak } = inlay.memory()
      const figures = [elapsed / 1000, bytes / 1e6, peak].map(figure)
      row(format.toUpperCase(), ...figures, verdict('400 MB', peak < 400))
    })
  }
}
