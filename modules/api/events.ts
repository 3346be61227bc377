import * as z from "zod";
import { defineEvent, type EventType } from "../../bot/mod.ts";

/** What another system sent to `POST /events`. */
export interface ExternalEvent {
  type: string;
  payload: Record<string, unknown>;
}

/** Subscribe with `on(externalEvent, …)`. Events of one type arrive in order; check `payload` before using it. */
export const externalEvent: EventType<ExternalEvent> = defineEvent(
  "api.external",
  z.object({ type: z.string(), payload: z.record(z.string(), z.unknown()) }),
  { orderBy: ({ type }) => type },
);
