import { buffer } from 'node:stream/consumers'
import { ZipFile } from 'yazl'
import { exportRows } from '@/lib/features/transfer/export'
import { ScratchFile } from '@/lib/features/transfer/files/scratch-file'
import { checkImport, importFile } from '@/lib/features/transfer/import'
import { Refusal } from '@/lib/model/wire/refusal'
import { contextOf } from '@/lib/records/access/context'
import { entityNamed } from '@/lib/records/read/model'
import { createInlay } from '@/lib/server/inlay'
import { itemSchema } from './item-schema'

export { itemSchema }

/** Export and import in this process. A refusal comes back as a report does, with its `errors`. */
export function transferOn(fixture, config?, user?) {
  const { db } = fixture
  const context = contextOf(config ? createInlay({ ...fixture.inlay, config }) : fixture.inlay, user)
  const open = (name, query) => exportRows(context, entityNamed(context, name), new URLSearchParams(query))
  const run =
    (mode) =>
    async (name, content, query = '') => {
      const [entity, params] = [entityNamed(context, name), new URLSearchParams(query)]
      const file = await ScratchFile.create()
      try {
        checkImport(entity, params)
        await file.append(Buffer.from(content))
        return await importFile(context, entity, file, { params, mode })
      } catch (error) {
        if (!(error instanceof Refusal)) throw error
        return { status: error.status, errors: error.errors }
      } finally {
        await file.close()
      }
    }
  return {
    open,
    download: async (name, query = '') => buffer((await open(name, query)).chunks),
    store: run('store'),
    preview: run('rehearse'),
    rows: (name, ...select) => db.findMany(name, { select, orderBy: [{ path: ['id'], descending: false }] }),
  }
}

export const messages = (report) => report.errors?.map(({ message }) => message)

/** A workbook as spreadsheets write one. Styles: 1 date, 2 date and time, 3 five digits, 4 money. */
export function workbook(sheets: Record<string, string>, { strings = [], book = '' } = {}) {
  const related = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships'
  const relation = (id, type, target) =>
    `<Relationship Id="${id}" Type="${related}/${type}" Target="${target}"/>`
  const names = Object.keys(sheets)
  const parts = {
    '_rels/.rels': `<Relationships>${relation('a', 'officeDocument', 'xl/workbook.xml')}</Relationships>`,
    'xl/workbook.xml': `<workbook xmlns:r="${related}">${book}<sheets>${names.map((name, at) => `<sheet name="${name}" r:id="s${at}"/>`).join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${names.map((_, at) => relation(`s${at}`, 'worksheet', `/xl/s${at}.xml`)).join('')}${relation('t', 'sharedStrings', 't.xml')}${relation('y', 'styles', 'y.xml')}</Relationships>`,
    'xl/t.xml': `<sst>${strings.map((xml) => `<si>${xml}</si>`).join('')}</sst>`,
    'xl/y.xml': `<styleSheet><numFmts><numFmt numFmtId="170" formatCode="dd/mm/yyyy\\ hh:mm"/><numFmt numFmtId="171" formatCode="00000"/><numFmt numFmtId="172" formatCode="#,##0.00 &quot;days&quot;;[Red]-0"/></numFmts><cellStyleXfs><xf numFmtId="14"/></cellStyleXfs><cellXfs>${[0, 14, 170, 171, 172].map((id) => `<xf numFmtId="${id}"/>`).join('')}</cellXfs></styleSheet>`,
    ...Object.fromEntries(
      names.map((name, at) => [
        `xl/s${at}.xml`,
        `<worksheet><sheetData>${sheets[name]}</sheetData></worksheet>`,
      ]),
    ),
  }
  const zip = new ZipFile()
  for (const [path, xml] of Object.entries(parts))
    zip.addBuffer(Buffer.from(xml), path, { mtime: new Date(2026, 0, 1) })
  zip.end()
  return buffer(zip.outputStream)
}

/** Text becomes an inline string, unless it is a cell's XML already. */
export const sheetRow = (...cells) =>
  `<row>${cells.map((cell) => (cell.startsWith('<c') ? cell : `<c t="inlineStr"><is><t>${cell}</t></is></c>`)).join('')}</row>`
