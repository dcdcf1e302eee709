import { escapeText } from '../files/xlsx-notation'

const schemas = 'http://schemas.openxmlformats.org'
const main = `${schemas}/spreadsheetml/2006/main`
const related = `${schemas}/officeDocument/2006/relationships`
const types = 'application/vnd.openxmlformats-officedocument.spreadsheetml'
const declaration = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n'

export const xlsxType = `${types}.sheet`
export const sheetPart = 'xl/worksheets/sheet1.xml'

/** Places among the `cellXfs` below. `literal` stays text even when someone edits the cell. */
export const styles = { header: 1, literal: 2, date: 3, instant: 4, text: 5, whole: 6 }

const style = (format: number, more = '', font = 0): string =>
  `<xf numFmtId="${format}" fontId="${font}" fillId="0" borderId="0" xfId="0" applyNumberFormat="1" ${more}/>`

const font = (more: string): string => `<font>${more}<sz val="11"/><name val="Calibri"/></font>`

const styleSheet = `<styleSheet xmlns="${main}">
<numFmts count="2"><numFmt numFmtId="164" formatCode="yyyy\\-mm\\-dd"/><numFmt numFmtId="165" formatCode="yyyy\\-mm\\-dd\\ hh:mm:ss&quot; UTC&quot;"/></numFmts>
<fonts count="2">${font('')}${font('<b/>')}</fonts>
<fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>
<borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>
<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>
<cellXfs count="7">${style(0)}${style(0, 'applyFont="1"', 1)}${style(0, 'quotePrefix="1"')}${style(164)}${style(165)}${style(49)}${style(1)}</cellXfs>
<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles>
</styleSheet>`

function relationships(...targets: [type: string, target: string][]): string {
  const items = targets.map(
    ([type, target], at) => `<Relationship Id="rId${at + 1}" Type="${related}/${type}" Target="${target}"/>`,
  )
  return `<Relationships xmlns="${schemas}/package/2006/relationships">${items.join('')}</Relationships>`
}

const contentTypes = `<Types xmlns="${schemas}/package/2006/content-types">
<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
<Default Extension="xml" ContentType="application/xml"/>
<Override PartName="/xl/workbook.xml" ContentType="${types}.sheet.main+xml"/>
<Override PartName="/${sheetPart}" ContentType="${types}.worksheet+xml"/>
<Override PartName="/xl/styles.xml" ContentType="${types}.styles+xml"/>
</Types>`

/** Excel allows 31 characters, bars some, and keeps the name "History" for itself. */
function sheetName(title: string): string {
  const name = title
    .replace(/[^\p{L}\p{N}]+/gu, ' ')
    .slice(0, 31)
    .replace(/\p{Surrogate}/u, '')
    .trim()
  return /^(history)?$/i.test(name) ? 'Records' : name
}

/** Every part of a workbook but its one sheet, by path. */
export function workbookParts(title: string): [path: string, xml: string][] {
  const sheet = `<sheet name="${escapeText(sheetName(title))}" sheetId="1" r:id="rId1"/>`
  return Object.entries({
    '[Content_Types].xml': contentTypes,
    '_rels/.rels': relationships(['officeDocument', 'xl/workbook.xml']),
    'xl/workbook.xml': `<workbook xmlns="${main}" xmlns:r="${related}"><sheets>${sheet}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': relationships(
      ['worksheet', 'worksheets/sheet1.xml'],
      ['styles', 'styles.xml'],
    ),
    'xl/styles.xml': styleSheet,
  }).map(([path, xml]) => [path, declaration + xml])
}

/** The header row stays in view. */
export function sheetStart(widths: number[]): string {
  const columns = widths.map(
    (width, at) => `<col min="${at + 1}" max="${at + 1}" width="${width}" customWidth="1"/>`,
  )
  const pane = '<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/>'
  return `${declaration}<worksheet xmlns="${main}"><sheetViews><sheetView workbookViewId="0">${pane}</sheetView></sheetViews><cols>${columns.join('')}</cols><sheetData>`
}

export const sheetEnd = '</sheetData></worksheet>'
