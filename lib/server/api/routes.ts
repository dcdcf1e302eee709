import { deleteAccount, deleteAccountAccess, getAccounts, patchAccount, postAccount } from './accounts'
import { postBulk } from './bulk'
import { listChoices, postStale } from './choices'
import { getFile, postFile } from './files'
import { getEntry, getHistory, postUndo } from './history'
import { getLogo } from './logo'
import { getDashboard, getSchema } from './overview'
import { deletePin, getPins, postPin } from './pins'
import { deleteToken, getTokens, postPassword, postToken } from './profile'
import {
  deleteRecord,
  getDuplicate,
  getImpact,
  getList,
  getMember,
  getRecord,
  patchRecord,
  postRecord,
  postRestore,
} from './records'
import { postReveal } from './reveal'
import { getReload } from './reload'
import type { Route } from './route'
import { deleteSession, getOidc, getOidcCallback, getSession, postSession } from './sign-in'
import { getHealth, getModel } from './status'
import { getExport } from './transfer-export'
import { postImport } from './transfer-import'
import { getUi } from './ui'
import { deleteView, getViews, patchView, postView } from './views'

export const methods = ['GET', 'POST', 'PUT', 'PATCH', 'DELETE'] as const

/** Every address of the API. A segment in brackets is a parameter. */
export const routes: Record<string, Partial<Record<(typeof methods)[number], Route>>> = {
  '/api/accounts/[id]/access': { DELETE: deleteAccountAccess },
  '/api/accounts/[id]': { PATCH: patchAccount, DELETE: deleteAccount },
  '/api/accounts': { GET: getAccounts, POST: postAccount },
  '/api/bulk/[entity]': { POST: postBulk },
  '/api/choices/[entity]/[relation]': { GET: listChoices, POST: listChoices },
  '/api/choices/[entity]/[relation]/stale': { POST: postStale },
  '/api/dashboard': { GET: getDashboard },
  '/api/data/[entity]/[key]/[member]': { GET: getMember },
  '/api/data/[entity]/[key]': { DELETE: deleteRecord, GET: getRecord, PATCH: patchRecord },
  '/api/data/[entity]': { GET: getList, POST: postRecord },
  '/api/duplicate/[entity]/[key]': { GET: getDuplicate },
  '/api/export/[entity]': { GET: getExport },
  '/api/files/[entity]/[field]': { GET: getFile, POST: postFile },
  '/api/health': { GET: getHealth },
  '/api/history/[id]': { GET: getEntry },
  '/api/history/[id]/undo': { POST: postUndo },
  '/api/history': { GET: getHistory },
  '/api/impact/[entity]/[key]': { GET: getImpact },
  '/api/import/[entity]': { POST: postImport },
  '/api/logo': { GET: getLogo },
  '/api/model': { GET: getModel },
  '/api/reload': { GET: getReload },
  '/api/oidc/callback': { GET: getOidcCallback },
  '/api/oidc': { GET: getOidc },
  '/api/password': { POST: postPassword },
  '/api/restore/[entity]/[key]': { POST: postRestore },
  '/api/reveal/[entity]/[key]/[field]': { POST: postReveal },
  '/api/pins/[entity]': { POST: postPin, DELETE: deletePin },
  '/api/pins': { GET: getPins },
  '/api/schema': { GET: getSchema },
  '/api/session': { GET: getSession, POST: postSession, DELETE: deleteSession },
  '/api/tokens/[id]': { DELETE: deleteToken },
  '/api/tokens': { GET: getTokens, POST: postToken },
  '/api/ui/[file]': { GET: getUi },
  '/api/views/[entity]/[id]': { DELETE: deleteView, PATCH: patchView },
  '/api/views/[entity]': { GET: getViews, POST: postView },
}
