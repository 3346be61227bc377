import * as z from "zod";
import { SPACE } from "../../kv/types.ts";
import type { Tx } from "../module/context.ts";
import { beat } from "../engine/pulse.ts";
import { platformKey } from "../engine/records.ts";
import { sectionOf } from "../module/settings.ts";
import { registryOf } from "../engine/binding.ts";
import { tellOwner, textArgs } from "./notice.ts";
import type { BotStore } from "../engine/engine.ts";

const INCIDENTS = "incident/";
const MAX_LISTED = 100;

const incidentSchema = z.object({
  module: z.string(),
  name: z.string(),
  text: z.string(),
  args: textArgs,
  publicArgs: textArgs,
  since: z.number(),
  /** The owner was not told of its start, and so is not told of its end. */
  quiet: z.boolean().optional(),
});

/** Stored only while it is open. */
export type Incident = z.infer<typeof incidentSchema>;

const pathOf = (module: string, name: string) => `${INCIDENTS}${module}/${name}`;

/** What follows a `:` or `/` in a name tells one case from another, and is not public. */
export function codeOf({ module, name }: Pick<Incident, "module" | "name">): string {
  return `${sectionOf(module)}.${name.split(/[:/]/)[0]}`;
}

/** Resolves to whether it is new. */
export async function openIncident(platform: Tx, given: Omit<Incident, "since">): Promise<boolean> {
  const incident = incidentSchema.parse({ ...given, since: platform.now() });
  const { module, name, text } = incident;
  if (await platform.get(pathOf(module, name)) !== null) return false;
  platform.putJSON(pathOf(module, name), incident);
  beat(platform, "health");
  const args = { ...incident.args, ...incident.publicArgs };
  if (!incident.quiet) tellOwner(platform, { module, text, args, ended: false });
  const t = await registryOf(platform).locales.translator(module, undefined);
  platform[SPACE].reader.afterCommit(() => platform.log.warn(t(text, args), { incident: codeOf(incident) }));
  return true;
}

export async function closeIncident(platform: Tx, module: string, name: string): Promise<void> {
  platform.expectMissing(pathOf(module, name));
  if (await platform.get(pathOf(module, name)) === null) return;
  const incident = await platform.read(pathOf(module, name), incidentSchema);
  platform.delete(pathOf(module, name));
  beat(platform, "health");
  const { text, args, publicArgs, quiet } = incident;
  if (!quiet) tellOwner(platform, { module, text, args: { ...args, ...publicArgs }, ended: true });
  platform[SPACE].reader.afterCommit(() => platform.log.info("an incident ended", { incident: codeOf(incident) }));
}

/** The first hundred. The platform's own sort first. */
export async function listIncidents(engine: BotStore): Promise<Incident[]> {
  const { rows } = await engine.database.scan({ prefix: platformKey(engine, INCIDENTS), limit: MAX_LISTED });
  return rows.map(({ value }) => incidentSchema.parse(JSON.parse(value)));
}
