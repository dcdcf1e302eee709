import { Graph, layout, type EdgeLabel, type GraphLabel, type NodeLabel, type Point } from '@dagrejs/dagre'
import type { Connection, EntityGraph } from './graph'

export interface Box extends Point {
  name: string
  title: string
  width: number
  height: number
  focused: boolean
  /** Its relations to itself, which read better as lines of text than as loops. */
  loops: string[]
}

export interface Line extends Pick<Connection, 'kind' | 'optional'> {
  parent: string
  child: string
  /** From the parent to the child. */
  points: Point[]
  label?: Point & { text: string }
}

export interface Diagram {
  width: number
  height: number
  boxes: Box[]
  lines: Line[]
}

const longestText = 32
const cut = (text: string): string =>
  text.length > longestText ? `${text.slice(0, longestText - 1)}…` : text

/** Text cannot be measured on the server, so each letter is given a little more than its average. */
const widthOf = (text: string, letter: number): number => Math.ceil(text.length * letter)

/** Spreads the lines that meet one side of a box, in the order that keeps them from crossing. */
function dock(lines: Line[], box: Box): void {
  const ends = lines.flatMap(({ parent, child, points }) => {
    const at = parent === box.name ? 0 : child === box.name ? points.length - 1 : undefined
    const next = at === undefined ? undefined : points[at === 0 ? 1 : at - 1]
    return at === undefined || !next ? [] : [{ points, at, next }]
  })
  for (const side of [-1, 1]) {
    const own = ends
      .filter(({ next }) => Math.sign(next.x - box.x) === side)
      .sort((a, b) => a.next.y - b.next.y)
    own.forEach(({ points, at }, place) => {
      points[at] = {
        x: box.x + (side * box.width) / 2,
        y: box.y + box.height * ((place + 1) / (own.length + 1) - 0.5),
      }
    })
  }
}

/** Places parents to the left of their children. */
export function layOut({ entities, connections, focus }: EntityGraph): Diagram {
  const graph = new Graph<GraphLabel, NodeLabel, EdgeLabel>({ multigraph: true })
  graph.setGraph({ rankdir: 'LR', nodesep: 18, edgesep: 14, ranksep: 64, marginx: 16, marginy: 16 })
  const between = connections.filter(({ parent, child }) => parent !== child)
  // Numbers name the nodes, since the library keeps them in plain objects, where "constructor" is taken.
  const idOf = new Map(entities.map((entity, at) => [entity, String(at)]))
  const sized = entities.map((entity, at) => {
    const title = cut(entity.title)
    const loops = connections.flatMap(({ parent, child, label = '' }) =>
      parent === entity && child === entity ? cut(label) : [],
    )
    const busiest = Math.max(
      ...(['parent', 'child'] as const).map((end) => between.filter((line) => line[end] === entity).length),
    )
    const size = {
      width: Math.max(72, widthOf(title, 7.4) + 24, ...loops.map((loop) => widthOf(loop, 6.2) + 38)),
      height: Math.max(32 + loops.length * 15, (busiest + 1) * 11),
    }
    graph.setNode(String(at), { ...size })
    return { name: entity.name, title, loops, focused: entity === focus, ...size }
  })
  const edges = between.map((connection, at) => {
    const text = connection.label && cut(connection.label)
    const edge: EdgeLabel = text ? { width: widthOf(text, 6), height: 14, labelpos: 'c' } : {}
    graph.setEdge(idOf.get(connection.parent) ?? '', idOf.get(connection.child) ?? '', edge, String(at))
    return { connection, text, edge }
  })
  if (entities.length > 0) layout(graph)
  const boxes = sized.map((box, at) => {
    const { x = 0, y = 0 } = graph.node(String(at))
    return { ...box, x, y }
  })
  const lines = edges.map(
    ({ connection: { parent, child, kind, optional }, text, edge: { points = [], x = 0, y = 0 } }) => ({
      parent: parent.name,
      child: child.name,
      kind,
      optional,
      // A line between neighbours needs its middle point only to pass through its label.
      points: points.filter((_, at) => text || points.length > 3 || at !== 1),
      label: text ? { text, x, y } : undefined,
    }),
  )
  for (const box of boxes) dock(lines, box)
  const { width = 0, height = 0 } = graph.graph()
  return { width, height, boxes, lines }
}
