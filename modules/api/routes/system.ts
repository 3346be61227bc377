import * as z from "zod";
import { botStatus, commandLine, defineRoute, isoTime, users, VERSION } from "../../../bot/mod.ts";
import { externalEvent } from "../events.ts";
import { PROMETHEUS_TYPE, prometheusText } from "../prometheus.ts";
import { time } from "./shared.ts";

/** An event is stored once for each subscriber, all in one commit. */
const MAX_PAYLOAD_BYTES = 16 * 1024;

export default [
  defineRoute({
    method: "GET",
    path: "/version",
    summary: "The release that is running",
    scope: "any",
    access: "restricted",
    output: z.object({ version: z.string() }),
    handler: () => ({ version: VERSION }),
  }),
  defineRoute({
    method: "GET",
    path: "/status",
    summary: "How the bot is doing",
    scope: "health:read",
    output: z.object({
      version: z.string(),
      bot: z.string(),
      time,
      modules: z.array(z.string()),
      users: z.int(),
      outbox: z.object({
        failed: z.int().describe("Deliveries that were given up on"),
        waiting: z.int().describe("Queues that hold something, counted up to 100"),
      }),
      outbox_command: z.string().describe("The command that lists those deliveries on this installation"),
      metrics: z.array(z.object({
        name: z.string(),
        help: z.string(),
        labels: z.record(z.string(), z.string()),
        value: z.number(),
      })),
    }),
    async handler({ db, bot, now }) {
      const [{ outbox, metrics }, count] = await Promise.all([botStatus(db), users.count(db)]);
      return {
        version: VERSION,
        bot: bot.name,
        time: isoTime(now()),
        modules: [...bot.modules],
        users: count,
        outbox,
        outbox_command: commandLine("outbox"),
        metrics: metrics.map(({ name, help, labels = {}, value }) => ({ name, help, labels, value })),
      };
    },
  }),
  defineRoute({
    method: "GET",
    path: "/metrics",
    summary: "Metrics for Prometheus",
    scope: "health:read",
    output: "text/plain",
    async handler({ db }) {
      const [{ outbox, metrics, platformMetrics }, count] = await Promise.all([botStatus(db), users.count(db)]);
      const text = prometheusText([
        { name: "info", help: "The release that is running", labels: { version: VERSION }, value: 1 },
        { name: "users", help: "Users the bot has met", value: count },
        { name: "outbox_failed", help: "Deliveries that were given up on", value: outbox.failed },
        { name: "outbox_waiting", help: "Queues that hold something, counted up to 100", value: outbox.waiting },
        // A name that a module already uses stays the module's.
        ...platformMetrics.filter(({ name }) => !metrics.some((metric) => metric.name === name)),
        ...metrics,
      ]);
      return new Response(text, { headers: { "content-type": PROMETHEUS_TYPE } });
    },
  }),
  defineRoute({
    method: "POST",
    path: "/events",
    summary: "Pass an event to the modules that subscribe",
    scope: "events:write",
    body: z.strictObject({
      type: z.string().regex(/^\w[\w.:-]{0,63}$/, "use 1-64 letters, digits or _ . : -, such as order.paid"),
      payload: z.record(z.string(), z.unknown()).refine(
        (payload) => new TextEncoder().encode(JSON.stringify(payload)).length <= MAX_PAYLOAD_BYTES,
        "is over the limit of 16 KiB",
      ).default({}).describe("Up to 16 KiB as JSON"),
    }),
    status: 202,
    output: z.object({ accepted: z.literal(true) }),
    async handler({ db, body }) {
      await db.transaction((tx) => tx.publish(externalEvent, body));
      return { accepted: true as const };
    },
  }),
];
