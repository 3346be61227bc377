import assert from "node:assert/strict";
import { UpdateCounts } from "../../../bot/health/update_counts.ts";
import { prometheusText } from "../../../modules/api/prometheus.ts";
import { apiBot } from "./client.ts";

Deno.test("updates are counters and a cumulative histogram", () => {
  const counts = new UpdateCounts();
  for (const [ms, failed] of [[250, false], [750, true], [60_000, false]]) counts.add(ms, failed);
  const lines = prometheusText(counts.metrics()).replaceAll("switchboard_", "").split("\n");
  const expected = [
    "# TYPE updates_total counter",
    "updates_total 3",
    "update_errors_total 1",
    "# TYPE update_duration_seconds histogram",
    'update_duration_seconds_bucket{le="0.25"} 1',
    'update_duration_seconds_bucket{le="25"} 2',
    'update_duration_seconds_bucket{le="+Inf"} 3',
    "update_duration_seconds_sum 61",
    "update_duration_seconds_count 3",
  ];
  assert.deepEqual(expected.filter((line) => !lines.includes(line)), []);
});

Deno.test("/metrics gives the age of the oldest queued item", async () => {
  await using bot = await apiBot();
  const api = await bot.withKey(["health:read"]);
  bot.telegram.fail({ chatId: 1, status: 429, retryAfter: 600 });
  await bot.db("api").transaction((tx) => tx.send("sendMessage", { chat_id: 1, text: "hello" }));
  await bot.advance(90_000);
  const { body } = await api.get("/metrics");
  assert.match(body, /^switchboard_outbox_oldest_age_seconds 90$/m);
  assert.match(body, /^switchboard_updates_total [1-9]/m);
});
