// What the manifest shares with the code that loads later.
import * as z from "zod";

export const VIEW = { feature: "stats_view" };
export const EXPORT = { feature: "stats_export" };

/** Its data is the group's id. */
export const upkeepJob = { name: "upkeep", data: z.number() };
