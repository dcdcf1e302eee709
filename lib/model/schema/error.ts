/** A schema that cannot be used. The message names the file, the line and the cause. */
export class SchemaError extends Error {}
