import type { ReactNode } from 'react'
import { Badge } from '@/components/ui/badge'
import { buttonStyles } from '@/components/ui/button'
import { Link } from '@/components/ui/link'
import { linkStyles } from '@/components/ui/link-styles'
import { inSentence } from '@/components/ui/wording'
import { targetOf } from '@/lib/model/entities/lookup'
import type { Entity, Field, Model, Relation } from '@/lib/model/entities/types'
import type { OnDelete } from '@/lib/model/schema/types'
import type { ValueType } from '@/lib/model/values/column'
import { listAddress, schemaAddress } from '@/lib/model/wire/addresses'

const typeNames: Record<ValueType, string> = {
  string: 'String',
  int: 'Int',
  bigint: 'BigInt',
  float: 'Float',
  decimal: 'Decimal',
  boolean: 'Boolean',
  instant: 'DateTime',
  date: 'Date',
  time: 'Time',
  json: 'Json',
  bytes: 'Bytes',
  enum: 'Enum',
}

const kindWords: Record<Relation['kind'], string> = {
  belongsTo: 'Belongs to',
  hasOne: 'Has one',
  hasMany: 'Has many',
  manyToMany: 'Linked to many',
}

const deleteWords: Record<OnDelete, string> = {
  Cascade: 'Deleted with it',
  Restrict: 'Blocks its delete',
  NoAction: 'Blocks its delete',
  SetNull: 'Unlinked on its delete',
  SetDefault: 'Reset on its delete',
}

function Members({ title, children }: { title: string; children: ReactNode }): ReactNode {
  return (
    <div className="min-w-0">
      <h3 className="mb-1.5 font-medium text-muted">{title}</h3>
      <ul className="divide-y rounded-lg border">{children}</ul>
    </div>
  )
}

function Member({ name, children }: { name: string; children: ReactNode }): ReactNode {
  return (
    <li className="flex flex-wrap items-center gap-x-2 px-3 py-1.5">
      <code className="w-2/5 truncate text-xs" title={name}>
        {name}
      </code>
      {children}
    </li>
  )
}

function FieldLine({ entity, field }: { entity: Entity; field: Field }): ReactNode {
  const { name, type, list, nullable } = field
  const unique = entity.uniques.some((names) => names.join() === name)
  return (
    <Member name={name}>
      <span className="mr-auto text-muted">{typeNames[type] + (list ? '[]' : nullable ? '?' : '')}</span>
      {entity.key.includes(name) ? <Badge tone="accent">Key</Badge> : unique && <Badge>Unique</Badge>}
      {field.foreignKey && <Badge>Foreign key</Badge>}
    </Member>
  )
}

function RelationLine({ model, relation }: { model: Model; relation: Relation }): ReactNode {
  const { name, kind, onDelete } = relation
  const target = targetOf(model, relation)
  return (
    <Member name={name}>
      <span className="mr-auto text-muted">
        {kindWords[kind]}{' '}
        <Link href={schemaAddress(target.name)} className={`${linkStyles} font-medium`}>
          {inSentence(kind === 'belongsTo' || kind === 'hasOne' ? target.title : target.plural)}
        </Link>
      </span>
      {onDelete && <span className="text-xs text-faint">{deleteWords[onDelete]}</span>}
    </Member>
  )
}

/** Says in words what the diagram shows of one entity, by the names that config and the API use. */
export function EntityDetails({ model, entity }: { model: Model; entity: Entity }): ReactNode {
  return (
    <section aria-label={entity.title}>
      <div className="mb-3 flex items-center justify-between gap-3">
        <div className="min-w-0">
          <h2 className="truncate text-base font-semibold">{entity.name}</h2>
          {entity.help && <p className="text-muted">{entity.help}</p>}
        </div>
        <Link href={listAddress(entity.name)} className={buttonStyles()}>
          Open the list
        </Link>
      </div>
      <div className="grid items-start gap-4 lg:grid-cols-2">
        <Members title="Fields">
          {entity.fields.map((field) => (
            <FieldLine key={field.name} entity={entity} field={field} />
          ))}
        </Members>
        {entity.relations.length > 0 && (
          <Members title="Relations">
            {entity.relations.map((relation) => (
              <RelationLine key={relation.name} model={model} relation={relation} />
            ))}
          </Members>
        )}
      </div>
    </section>
  )
}
