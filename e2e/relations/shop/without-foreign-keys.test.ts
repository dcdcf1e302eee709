import { readFileSync } from 'node:fs'
import { root } from '../../support'
import { onEachDatabase } from '../each-database'
import { testDeleting } from './deleting'

const enforced = readFileSync(`${root}/e2e/fixtures/shop/schema.prisma`, 'utf8')
const schemaText = enforced.replace('provider = "sqlite"', '$&\n  relationMode = "prisma"')

onEachDatabase({ fixture: 'shop', schemaText }, testDeleting)
