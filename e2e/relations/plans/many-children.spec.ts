import { expect } from '@playwright/test'
import { onEachDatabase, test } from '../each-database'
import { creating, labels, numbers, pageOf } from '../site'

onEachDatabase('plans', () => {})
