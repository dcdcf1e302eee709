import type * as Kit from 'inlay-admin/ui'
import * as React from 'react'
import * as ReactDom from 'react-dom'
import * as ReactDomClient from 'react-dom/client'
import * as compilerRuntime from 'react/compiler-runtime'
import * as jsxRuntime from 'react/jsx-runtime'
import { useUser } from '@/components/accounts/user-context'
import { request } from '@/components/api/request'
import { withBase } from '@/components/navigation/base-path'
import { useRouter, useSearchParams } from '@/components/navigation/router'
import { Badge } from '@/components/ui/badge'
import { Button } from '@/components/ui/button'
import { Checkbox } from '@/components/ui/checkbox'
import { EmptyState } from '@/components/ui/empty-state'
import { Notice } from '@/components/ui/notice'
import { Select } from '@/components/ui/select'
import { Spinner } from '@/components/ui/spinner'
import { toast } from '@/components/ui/toast'
import type { lentModules } from '@/lib/model/wire/custom'
import { useApi, useField, useForm } from './hooks'
import { Dialog, Input, Link, TextArea } from './primitives'

/** `inlay-admin/ui`, held to its published types. */
const kit: typeof Kit = {
  api: request,
  toast,
  useApi,
  useField,
  useForm,
  useRouter,
  useSearchParams,
  useUser,
  withBase,
  Badge,
  Button,
  Checkbox,
  Dialog,
  EmptyState,
  Input,
  Link,
  Notice,
  Select,
  Spinner,
  TextArea,
}

/** Plain copies, which look the same to the user's bundle whichever bundler made Inlay's. */
export const modules: Record<(typeof lentModules)[number], object> = {
  react: { ...React },
  'react/jsx-runtime': { ...jsxRuntime },
  'react/compiler-runtime': { ...compilerRuntime },
  'react-dom': { ...ReactDom },
  'react-dom/client': { ...ReactDomClient },
  'inlay-admin/ui': kit,
}
