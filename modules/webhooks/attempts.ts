import { audit, type FollowUp, type Plan, type ReadTx, type Tx, users } from "../../bot/mod.ts";
import type { Turn } from "./delivery.ts";
import { reportLocked } from "./key_change.ts";
import type { Network } from "./network.ts";
import { deliveries, type Endpoint, endpoints, payloads, TEST_EVENT } from "./records.ts";
import { type Outcome, send } from "./send.ts";

/** The waits between a delivery's attempts. */
const BACKOFF_SECONDS = [5, 30, 300, 1800, 7200];
/** More than one, so that a single payload which the receiver chokes on does not stop the rest. */
const FAILURES_TO_DISABLE = 3;
const POSTPONED_MS = 1000;
/** A start with the right key ends this wait at once. */
const LOCKED_MS = 3_600_000;
const GONE = 410;

export async function plan(tx: ReadTx, network: Network, turn: Turn): Promise<Plan | undefined> {
  const [endpoint, payload] = await Promise.all([endpoints.get(tx, turn.endpoint), payloads.get(tx, turn.id)]);
  if (!endpoint) return undefined;
  // A test goes to a disabled endpoint too, to show whether it has been mended.
  if (payload && (!endpoint.disabled || payload.customerId === undefined)) {
    return { run: (ctx) => send(ctx, network, endpoint, payload) };
  }
  const error = (await tx.translator())(payload ? "unsent-disabled" : "unsent-erased");
  return { run: () => Promise.resolve<Outcome>({ error, unsent: true }) };
}

/** Records an attempt, and asks for another if one is due. */
export async function settle(tx: Tx, turn: Turn, outcome: Outcome): Promise<FollowUp<Turn> | undefined> {
  const [endpoint, delivery] = await Promise.all([
    endpoints.get(tx, turn.endpoint),
    deliveries.get(tx, [turn.endpoint, turn.id]),
  ]);
  if (!endpoint || !delivery) return undefined;
  const { status, error, unsent, postponed, locked } = outcome;
  if (locked) {
    await reportLocked(tx);
    await deliveries.put(tx, { ...delivery, error: (await tx.translator())("waiting-for-key"), retryAt: undefined });
    return { again: turn, afterMs: LOCKED_MS, waits: "queue" };
  }
  if (postponed) return { again: turn, afterMs: POSTPONED_MS, waits: "queue" };
  if (unsent) return void await deliveries.put(tx, { ...delivery, status: "failed", error, retryAt: undefined });

  const isTest = delivery.event === TEST_EVENT;
  const wait = error && !isTest && status !== GONE ? BACKOFF_SECONDS[turn.failures] : undefined;
  await deliveries.put(tx, {
    ...delivery,
    status: wait ? "pending" : error ? "failed" : "delivered",
    attempts: delivery.attempts + 1,
    responseStatus: status,
    error,
    attemptedAt: tx.now(),
    retryAt: wait && tx.now() + wait * 1000,
  });
  if (wait) return { again: { ...turn, failures: turn.failures + 1 }, afterMs: wait * 1000 };
  if (isTest) return undefined;
  if (error) await countFailure(tx, endpoint, error, status === GONE);
  else if (endpoint.failures > 0) await endpoints.put(tx, { ...endpoint, failures: 0 });
}

async function countFailure(tx: Tx, endpoint: Endpoint, error: string, gone: boolean): Promise<void> {
  if (endpoint.disabled) return;
  const failures = endpoint.failures + 1;
  const disabled = gone ? "gone" : failures >= FAILURES_TO_DISABLE ? "failing" : undefined;
  await endpoints.put(tx, { ...endpoint, failures, disabled });
  if (!disabled) return;

  await audit.record(tx, { role: "owner", surface: "system" }, "webhook.disable", endpoint.id, { reason: disabled });
  const { ownerId } = tx.bot;
  if (ownerId === undefined) return;
  const t = await tx.translator((await users.get(tx, ownerId))?.language);
  const text = t("owner-disabled", { id: `${endpoint.id}`, host: new URL(endpoint.url).host, error });
  tx.send("sendMessage", { chat_id: ownerId, text, link_preview_options: { is_disabled: true } });
}
