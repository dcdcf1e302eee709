import {
  Binary,
  Braces,
  Calendar,
  CircleDot,
  Clock,
  Hash,
  Link2,
  Rows3,
  SquareCheck,
  Type,
  type LucideIcon,
} from 'lucide-react'
import type { ReactNode } from 'react'
import { isToMany, type ResolvedPath } from '@/lib/model/entities/lookup'
import type { Field } from '@/lib/model/entities/types'

const icons: Record<Field['type'], LucideIcon> = {
  string: Type,
  int: Hash,
  bigint: Hash,
  float: Hash,
  decimal: Hash,
  boolean: SquareCheck,
  instant: Calendar,
  date: Calendar,
  time: Clock,
  json: Braces,
  bytes: Binary,
  enum: CircleDot,
}

export function PathIcon({ field, relations }: ResolvedPath): ReactNode {
  const Icon = field
    ? icons[field.options ? 'enum' : field.type]
    : relations.slice(-1).some(isToMany)
      ? Rows3
      : Link2
  return <Icon className="text-faint" />
}
