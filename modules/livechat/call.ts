import type * as z from "zod";
import { readBody, type User } from "../../bot/mod.ts";
import type { ChannelIdentity } from "../support/mod.ts";
import type { Allowance } from "./allowance.ts";
import { declined } from "./problem.ts";
import { CHANNEL, type ChatCtx, MAX_TEXT } from "./settings.ts";
import type { Traffic } from "./traffic.ts";
import type { Visitor } from "./visitor.ts";

const MAX_JSON = 32 * 1024;

/** A request whose credential has been checked. */
export interface Call {
  request: Request;
  ctx: ChatCtx;
  language: string;
  visitor: Visitor;
  /** Absent before a first message. */
  user?: User;
  allowance: Allowance;
  traffic: Traffic;
}

export const identityOf = ({ visitor }: Call): ChannelIdentity => ({ channel: CHANNEL, id: visitor.id });

export const isJoined = ({ user }: Call): boolean => user?.joinedTo !== undefined;

export function parsed<T>(value: unknown, schema: z.ZodType<T>): T {
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  const field = result.error.issues[0]?.path.join(".");
  throw field ? declined("invalid", "bad-field", { field }) : declined("invalid", "bad-body");
}

export async function jsonBody<T>(request: Request, schema: z.ZodType<T>): Promise<T> {
  const body = await readBody(request, MAX_JSON);
  if (!body) throw declined("too_large", "text-too-long", { max: MAX_TEXT });
  return parsed(await new Response(body).json().catch(() => undefined), schema);
}
