import { defaultKeymap, history, historyKeymap } from '@codemirror/commands'
import { json } from '@codemirror/lang-json'
import { bracketMatching, HighlightStyle, indentOnInput, syntaxHighlighting } from '@codemirror/language'
import { linter, type Diagnostic } from '@codemirror/lint'
import type { Extension } from '@codemirror/state'
import { EditorView, highlightSpecialChars, keymap, lineNumbers } from '@codemirror/view'
import { tags } from '@lezer/highlight'
import { faultIn } from './json-fault'

const colours = HighlightStyle.define([
  { tag: tags.propertyName, class: 'text-blue-ink' },
  { tag: tags.string, class: 'text-success-ink' },
  { tag: [tags.number, tags.bool, tags.null], class: 'text-warning-ink' },
])

// CodeMirror's own rules are in no layer, so they would beat Tailwind's classes.
const look = EditorView.theme({
  '&': { maxHeight: '60dvh' },
  '&.cm-focused': { outline: 'none' },
  '.cm-scroller': { fontFamily: 'var(--font-mono)', lineHeight: '1.25rem' },
  '.cm-content': { minHeight: '4.375rem', padding: '5px 0', caretColor: 'var(--color-ink)' },
  '.cm-gutters': { background: 'none', border: 'none', color: 'var(--color-faint)' },
  '&.cm-focused .cm-matchingBracket': { background: 'var(--color-selected)' },
  '.cm-lintRange-error': { backgroundColor: 'var(--color-danger-soft)' },
  '.cm-tooltip': { background: 'var(--color-raised)', border: '1px solid var(--color-line-strong)' },
})

function diagnose({ state }: EditorView): Diagnostic[] {
  const text = state.doc.toString()
  const fault = faultIn(text)
  if (!fault) return []
  const isCutShort = fault.at === text.trimEnd().length
  const from = isCutShort ? fault.at - 1 : fault.at
  const message = isCutShort ? 'The JSON is not finished.' : 'JSON cannot go on like this.'
  return [{ from, to: from + 1, severity: 'error', message }]
}

/** Nothing here closes a bracket or a quote, so the text is what was typed. Tab is left to move the focus. */
export const jsonSetup: Extension = [
  json(),
  syntaxHighlighting(colours),
  look,
  lineNumbers(),
  EditorView.lineWrapping,
  highlightSpecialChars(),
  bracketMatching(),
  indentOnInput(),
  history(),
  linter(diagnose, { delay: 250 }),
  // Those two belong to the dialog or the panel around the editor.
  keymap.of([
    ...defaultKeymap.filter(({ key }) => key !== 'Mod-Enter' && key !== 'Escape'),
    ...historyKeymap,
  ]),
]
