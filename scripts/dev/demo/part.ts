// What a module's file of sample data is written against.
import type { TestBot } from "../../../bot/testing/mod.ts";

export const MINUTE = 60_000;
export const DAY = 24 * 60 * MINUTE;
/** How far back the demo begins. */
export const DEMO_SPAN_MS = 14 * DAY;

/** What seeding needs of a bot. It must have an owner, a staff chat, and the modules `support` and `api`. */
export type DemoBot = Pick<TestBot, "env" | "user" | "request" | "advance">;

/** The ids of those whose chats the visitor will look at. */
export interface Leads {
  owner: number;
  customer: number;
  russian: number;
}

export interface Stage extends Leads {
  user: DemoBot["user"];
  request: DemoBot["request"];
  /** Calls a route such as `POST /tickets` as a user signed in from Telegram. A refusal throws. */
  call<Answer = { id: number }>(userId: number, route: string, body?: object): Promise<Answer>;
}

export interface Scene {
  /** How long before the present it happens, up to `DEMO_SPAN_MS`. Scenes of one moment keep their order. */
  ago: number;
  play(): Promise<unknown>;
}

/** A thing to try. On the page, choosing it becomes that person and types the text or opens the page. */
export type Tip = { text: string; as: number } & ({ type: string; in: "direct" | "group" } | { open: string });

export interface DemoPart {
  scenes(stage: Stage): Scene[];
  tips?(leads: Leads): Tip[];
}
