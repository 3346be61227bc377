// The module's part in `register` and `doctor`.
import * as z from "zod";
import { commandLine, type Diagnosis, type ModuleContext, type RegisterErrand, type Scope } from "../../bot/mod.ts";
import { COMMAND, commands } from "./commands.ts";
import { request, type Result } from "./rest.ts";
import { applicationOf, isSetUp, NOT_SET_UP } from "./variables.ts";

const PORTAL = "at discord.com/developers/applications";
const REGISTER_MS = 20_000;

const applicationSchema = z.object({
  id: z.string(),
  verify_key: z.string(),
  interactions_endpoint_url: z.string().nullish(),
});

const endpointOf = ({ publicUrl = "<PUBLIC_URL>" }: { publicUrl?: string }) => `${publicUrl}/discord`;

function explain({ status, message, waitMs = 0 }: Result): Diagnosis {
  const fault = (text: string, fix: string) => ({ ok: false, text, fix });
  if (status === 0) return fault("could not reach Discord", "check the network and DISCORD_API_ROOT");
  if (status === 401) {
    return fault("Discord rejects the token", `set DISCORD_BOT_TOKEN from Bot, Reset Token ${PORTAL}`);
  }
  if (status === 429) return fault("Discord asks to wait", `try again in ${Math.ceil(waitMs / 1000)} s`);
  return fault(
    `Discord answered ${status} ${message ?? ""}`.trim(),
    status === 403 || status === 404 ? "check that DISCORD_APPLICATION_ID is the token's application" : "try again",
  );
}

export function register({ env, bot }: Pick<Scope, "env"> & { bot: { publicUrl?: string } }): RegisterErrand[] {
  if (!isSetUp({ env })) return [];
  const path = `/applications/${applicationOf({ env }).id}/commands`;
  return [{
    name: `discord: PUT ${path}`,
    payload: commands,
    async run(send) {
      const limited: typeof fetch = (url, init) => send(url, { ...init, signal: AbortSignal.timeout(REGISTER_MS) });
      const result = await request({ env, fetch: limited }, { method: "PUT", path, body: commands });
      if (result.ok) return `discord: /${COMMAND} (the Interactions Endpoint URL must be ${endpointOf(bot)})`;
      const { text, fix } = explain(result);
      throw new Error(`${text} (${fix})`);
    },
  }];
}

export async function doctor(ctx: ModuleContext): Promise<Diagnosis[]> {
  if (!isSetUp(ctx)) return [{ ok: false, ...NOT_SET_UP }];
  const { id, publicKey } = applicationOf(ctx);
  const own = await request(ctx, { method: "GET", path: "/applications/@me" });
  const { data: application } = applicationSchema.safeParse(own.json);
  if (!application) return [explain(own)];
  if (application.id !== id) {
    const text = `the token is of application ${application.id}, not ${id}`;
    return [{ ok: false, text, fix: "take DISCORD_APPLICATION_ID and DISCORD_BOT_TOKEN from one application" }];
  }
  const keyFits = application.verify_key.toLowerCase() === publicKey;
  return [
    keyFits ? { ok: true, text: `the token and the public key are those of application ${id}` } : {
      ok: false,
      text: "DISCORD_PUBLIC_KEY is not this application's, so every interaction is refused",
      fix: `copy the Public Key from General Information ${PORTAL}`,
    },
    checkEndpoint(ctx, application.interactions_endpoint_url),
    await checkCommands(ctx, id),
  ];
}

function checkEndpoint({ bot }: ModuleContext, url?: string | null): Diagnosis {
  const text = url ? `interactions go to ${url}` : "the application has no Interactions Endpoint URL";
  if (bot.publicUrl ? url === endpointOf(bot) : url?.endsWith(`${bot.basePath}/discord`)) return { ok: true, text };
  return { ok: false, text, fix: `while the bot runs, enter ${endpointOf(bot)} under General Information ${PORTAL}` };
}

async function checkCommands(ctx: ModuleContext, id: string): Promise<Diagnosis> {
  const listed = await request(ctx, { method: "GET", path: `/applications/${id}/commands?with_localizations=true` });
  if (!listed.ok) return explain(listed);
  const published: unknown[] = Array.isArray(listed.json) ? listed.json : [];
  if (commands.every((command) => published.some((each) => holds(each, command)))) {
    return { ok: true, text: `/${COMMAND} is published` };
  }
  return { ok: false, text: `/${COMMAND} is missing or out of date`, fix: `run ${commandLine("register")}` };
}

/** Discord adds fields of its own to what it was given. */
function holds(actual: unknown, wanted: unknown): boolean {
  if (typeof wanted !== "object" || wanted === null) return actual === wanted;
  return Object.entries(wanted).every(([key, value]) => holds(Object(actual)[key], value));
}
