import type { Page } from '@playwright/test'
import type { Server } from '../server'
import type { Sight } from '../stopwatch'

/** Where things are in one admin panel. The actions that are timed are the same for all. */
export interface Panel {
  name: string
  server: Server
  signIn?(page: Page): Promise<void>
  /** Addresses. */
  orders: string
  customers: string
  order(key: number): string
  /** Selectors. */
  rows: string
  ordersLink: string
  lastPage: string
  dateHeading: string
  searchBox: string
  options: string
  /** In an order's form, leaves the focus in the customer picker's search. */
  openPicker(page: Page): Promise<void>
  /** Absent if the panel cannot edit an order's lines in its form. */
  form?: {
    /** The form's script has set up every line that it shows. */
    ready(lines: number): Sight
    /** The first line's. */
    quantity: string
    save: string
    saved: Sight
  }
}
