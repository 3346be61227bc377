import { commandLine } from "./runtime.ts";
import type { Database } from "./database.ts";

/** The layout of keys and platform records. Raise it only together with a migration from every earlier one. */
export const FORMAT_VERSION = 1;
export const FORMAT_KEY = "format";
/** Stands in for the version while a restore is under way. */
export const RESTORING = "restoring";

/** Marks a new database, and refuses one that a later release wrote. */
export async function checkFormat(database: Database, stored: string | null): Promise<void> {
  if (stored === null) {
    await database.commit({
      checks: [{ key: FORMAT_KEY, version: null }],
      writes: [{ key: FORMAT_KEY, value: `${FORMAT_VERSION}` }],
    });
  } else if (stored === RESTORING) {
    throw new Error(`a restore into this database did not finish: run \`${commandLine("restore")}\` again`);
  } else if (!(Number(stored) <= FORMAT_VERSION)) {
    throw new Error(
      `the database has format ${stored}, but this release knows only format ${FORMAT_VERSION}: ` +
        "upgrade Switchboard, or restore a backup made by this release",
    );
  }
}
