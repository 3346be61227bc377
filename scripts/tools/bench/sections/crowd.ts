import { setTimeout as sleep } from "node:timers/promises";
import { postUpdate, WebhookQueue } from "../../../../bot/testing/webhook_queue.ts";
import { distantServer } from "../../../support/distance.ts";
import { MISSING, postgresInstalled, startPostgres } from "../../../support/postgres.ts";
import { SECRET } from "../connection.ts";
import { chatText } from "../exchanges.ts";
import { CONNECTIONS, userIds } from "../load.ts";
import { figure, table, verdict } from "../report.ts";
import type { Run, Section } from "../section.ts";
import { type Server, Stage } from "../stage.ts";
import { distant, STAFF_CHAT } from "../subjects.ts";

const MUST_SECONDS = 20;
const AIM_SECONDS = 8;
/** Longer than a lease. What has not reached staff after this much silence counts as lost. */
const SILENCE_MS = 45_000;

const customersOf = ({ quick }: Run) => quick ? 10 : 200;

async function measure(run: Run, instances: number, env: Record<string, string>) {
  await using stage = new Stage(run.signal);
  const servers: Server[] = [];
  while (servers.length < instances) servers.push(await stage.start(distant(env)));

  const ending = new AbortController();
  let posts = 0;
  let refusals = 0;
  const queue = new WebhookQueue({
    connections: CONNECTIONS,
    signal: ending.signal,
    async post(update) {
      const url = `${servers[posts++ % instances]!.url}/webhook`;
      const response = await postUpdate(url, SECRET, update).catch(() => Response.error());
      if (!response.ok) refusals++;
      return response;
    },
  });
  const { telegram } = stage;
  telegram.simulator.onUpdate = (update) => void queue.deliver(update);

  const waiting = new Set(userIds(customersOf(run)));
  const began = performance.now();
  let lastAt = began;
  telegram.watch((method, { chat_id, from_chat_id }) => {
    const relayed = method === "copyMessage" && Number(chat_id) === STAFF_CHAT;
    if (relayed && waiting.delete(Number(from_chat_id))) lastAt = performance.now();
  });
  for (const id of [...waiting]) await telegram.simulator.user({ id }).send(chatText(id));
  while (waiting.size > 0 && performance.now() - lastAt < SILENCE_MS && !run.signal.aborted) await sleep(50);
  ending.abort();
  await queue.idle();
  await Promise.all(servers.map((server) => server.stop()));
  const conflicts = servers.flatMap((server) => server.output().match(/^refused commit/gm) ?? []).length;
  return { refusals, conflicts, lost: waiting.size, seconds: (lastAt - began) / 1000 };
}

export const crowd: Section = async (run) => {
  const results = [{ name: "One instance, Deno KV 100 ms away", ...await measure(run, 1, { STORE_DELAY_MS: "100" }) }];
  if (postgresInstalled) {
    await using database = await startPostgres();
    using proxy = await distantServer(await database.newDatabase(), 30);
    results.push({ name: "Two instances, PostgreSQL 30 ms away", ...await measure(run, 2, { KV_URL: proxy.url }) });
  }
  const within = (limit: number, { refusals, lost, seconds }: typeof results[number]) =>
    refusals === 0 && lost === 0 && seconds <= limit;
  return {
    blocks: [
      `${
        customersOf(run)
      } new customers write at once to freshly started bots with every module, from source, and no ` +
      `flood limits. Must: no 503, nothing lost, and all with staff within ${MUST_SECONDS} s. Aim: ${AIM_SECONDS} s. One run each.`,
      table(
        ["Setup", "503s", "Refused commits", "Lost", "All with staff, s", "Must", "Aim"],
        results.map((result) => [
          result.name,
          ...[result.refusals, result.conflicts, result.lost].map((count) => figure(count)),
          figure(result.seconds, 1),
          ...[MUST_SECONDS, AIM_SECONDS].map((limit) => verdict(within(limit, result))),
        ]),
      ),
      ...postgresInstalled ? [] : [`PostgreSQL was not measured: ${MISSING}.`],
    ],
    failed: !results.every((result) => within(MUST_SECONDS, result)),
  };
};
