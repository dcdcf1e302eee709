import { failureOf, type Failure } from '@/lib/storage/sql/failure'

/** SQLSTATEs about objects, rights and resources. A syntax error quotes the statement, which may hold values. */
const postgresqlCodes = /^(?!42601|42602|42622)(08|0A|25|2B|2D|3[BDF]|40|42|5[3457])/
/** These look an object up by a name that may be a value, as a cast to `regclass` does. */
const postgresqlLookups = /^(reg|parse_ident|textToQualified|stringToQualified)/
const mysqlCodes = new Set(
  `1021 1036 1038 1040 1041 1046 1048 1052 1054 1093 1111 1114 1116 1117 1118 1136 1140 1142 1143 1146 1153 1203 1205 1213
  1216 1217 1226 1235 1241 1242 1267 1271 1288 1290 1305 1317 1356 1364 1370 1442 1449 1451 1452 1471 1792 1969 3024`.split(
    /\s+/,
  ),
)
const sqliteMessages =
  /^SQLITE_(?!ERROR|CONSTRAINT)|^SQLITE_\w+: (no such |too many |cannot modify |ambiguous column |misuse of |integer overflow|malformed JSON|Expression tree |parser stack |(UNIQUE|NOT NULL|FOREIGN KEY) constraint failed)/

function holdsOnlyNames({ code, message, fault, diagnostics }: Failure): boolean {
  if (diagnostics) {
    const { routine = '' } = diagnostics
    const isServers = !/^(exec_stmt_|PLy_|plperl|pltcl)/.test(routine) && !postgresqlLookups.test(routine)
    return isServers && postgresqlCodes.test(code)
  }
  // A trigger's SIGNAL may take any number.
  if (fault?.kind === 'mysql' && fault.state.startsWith('45')) return false
  if (code.startsWith('SQLITE_')) return sqliteMessages.test(`${code}: ${message}`)
  return message.startsWith('SQLITE_') ? sqliteMessages.test(message) : mysqlCodes.has(code)
}

/** The database's message behind an error, if it is of a kind that names tables and columns but quotes no value. */
export function namesOnlyMessage(error: Error): string | undefined {
  const failure = failureOf(Object(Reflect.get(error, 'meta')).driverAdapterError ?? error)
  const { fault, message } = failure
  if (fault?.kind === 'UnsupportedNativeDataType') return `The driver cannot read the type ${fault.type}.`
  // The store's errors come straight from node-postgres.
  if ('routine' in error) failure.diagnostics = { routine: String(error.routine) }
  return holdsOnlyNames(failure) ? message : undefined
}
