import { atOneMoment } from "../../../../bot/backup/contents.ts";
import { checkData } from "../../../../bot/backup/integrity.ts";
import { describeError } from "../../../../bot/base/redact.ts";
import { withDatabase } from "../backup/database.ts";
import type { CommandOptions } from "../command.ts";
import { fault, type Finding, note, ok } from "./finding.ts";

const REMEDY = "stop the bot, run backup <file>, then restore <file> --force, which repairs it";
const MAYBE_BUSY = "this database has no snapshots, so a busy bot can look like this: if it shows again, ";

/** Whether records, indexes and counters agree, for all bots. It reads everything and changes nothing. */
export async function dataFindings({ modules, ...place }: CommandOptions, now = Date.now): Promise<Finding[]> {
  try {
    return await withDatabase({ ...place, now, create: false }, (live) =>
      atOneMoment(live, async (database, exact) => {
        const { faults, unchecked } = await checkData(database, modules, { repair: false });
        const found = faults.map((text) => fault("data", text));
        if (found.length === 0) found.push(ok("data", "records, indexes and counters agree"));
        else found.at(-1)!.fix = (exact ? "" : MAYBE_BUSY) + REMEDY;
        return [...found, ...unchecked.map((text) => note("data", `not checked: ${text}`))];
      }));
  } catch (error) {
    return [fault("data", `not checked: ${describeError(error)}`)];
  }
}
