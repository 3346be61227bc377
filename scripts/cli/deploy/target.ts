import * as z from "zod";
import { botEnvs } from "../../../bot/base/bots.ts";
import type { Env } from "../../../bot/base/config.ts";
import { StartupError } from "../../../bot/base/problems.ts";
import { addressOf } from "../address.ts";

const REGIONS = ["us", "eu", "global"];

export interface Target {
  org: string;
  app: string;
  region: string;
  /** Where production answers, without a trailing slash. */
  url: string;
}

export type TargetFlags = Partial<Omit<Target, "url">>;

/** A slug becomes one label of a host name. */
const SLUG = /^[a-z0-9]([a-z0-9-]{0,61}[a-z0-9])?$/;
const denoJsonSchema = z.object({
  deploy: z.object({ org: z.string().optional(), app: z.string().optional() }).default({}),
});

function savedSlugs(denoJson: string): { org?: string; app?: string } {
  try {
    return denoJsonSchema.parse(JSON.parse(denoJson)).deploy;
  } catch {
    throw new Error('cannot read the "deploy" key of deno.json as plain JSON. Pass both --org and --app.');
  }
}

/** Finds the app in the Deploy CLI's own order: flags, deno.json, then the environment. */
export function resolveTarget(flags: TargetFlags, denoJson: string, env: Env): Target {
  const problems: string[] = [];
  const slug = (kind: "org" | "app") => {
    const variable = `DENO_DEPLOY_${kind.toUpperCase()}`;
    const value = flags[kind] ?? savedSlugs(denoJson)[kind] ?? env[variable] ?? "";
    if (!value) problems.push(`missing ${kind}: pass --${kind} <slug> or set ${variable}.`);
    else if (!SLUG.test(value)) problems.push(`invalid ${kind} "${value}": use 1-63 of a-z, 0-9 and inner hyphens.`);
    return value;
  };
  const [org, app, region] = [slug("org"), slug("app"), flags.region ?? "us"];
  if (!REGIONS.includes(region)) problems.push(`invalid region "${region}": use one of ${REGIONS.join(", ")}.`);
  if (problems.length > 0) throw new StartupError(problems);

  const composed = `https://${app}.${org}.deno.net`;
  const url = checkedUrl("PUBLIC_URL", addressOf(env) ?? composed, composed);
  for (const { prefix } of botEnvs(env).slice(1)) {
    checkedUrl(`${prefix}PUBLIC_URL`, addressOf(env, prefix) ?? url, composed);
  }
  return { org, app, region, url };
}

function checkedUrl(variable: string, url: string, composed: string): string {
  if (!/^https:/i.test(url)) {
    throw new StartupError([
      `invalid env: ${variable} (Telegram delivers only to https; remove it to use ${composed})`,
    ]);
  }
  // Otherwise another app would pass the health check and receive the webhook.
  if (url !== composed && URL.parse(url)?.hostname.endsWith(".deno.net")) {
    throw new Error(`${variable} is ${url}, but this app answers at ${composed}. Correct ${variable} or remove it.`);
  }
  return url;
}
