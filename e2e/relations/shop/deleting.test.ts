import { onEachDatabase } from '../each-database'
import { testDeleting } from './deleting'

onEachDatabase('shop', testDeleting)
