import { setTimeout as sleep } from "node:timers/promises";
import { until } from "../../support/until.ts";
import { chatText } from "./exchanges.ts";
import type { Server } from "./stage.ts";
import type { Telegram } from "./telegram.ts";

export const CONNECTIONS = 40;
export const COMMANDS = ["/info", "/ping"];
export const userIds = (count: number, first = 1001) => Array.from({ length: count }, (_, index) => first + index);

export interface Load {
  perSecond: number;
  /** The servers' CPU time for one update. */
  cpuMicros: number;
}

/** Sends `updates` commands, one user to a connection, and fails unless each got exactly one reply. */
export async function load(telegram: Telegram, servers: Server[], command: string, updates: number): Promise<Load> {
  const users = userIds(CONNECTIONS);
  await telegram.meet(users);
  using open = new DisposableStack();
  const lanes = [];
  for (const [index, user] of users.entries()) {
    const connection = open.use(await servers[index % servers.length]!.connect());
    lanes.push({ user, connection, expected: telegram.messagesIn(user) });
  }
  const cpuMs = () => servers.reduce((sum, server) => sum + server.cpuMs(), 0);
  const cpuBefore = cpuMs();
  const began = performance.now();
  let sent = 0;
  await Promise.all(lanes.map(async (lane) => {
    while (sent++ < updates) {
      lane.expected++;
      await lane.connection.post(telegram.command(lane.user, command));
    }
  }));
  for (const { user, expected } of lanes) {
    await until(() => telegram.messagesIn(user) >= expected, `a reply to every ${command} of user ${user}`, 10_000);
    if (telegram.messagesIn(user) > expected) {
      throw new Error(`user ${user} got more replies than they sent ${command}`);
    }
  }
  const seconds = (performance.now() - began) / 1000;
  const cpuMicros = (cpuMs() - cpuBefore) * 1000 / updates;
  // An apology for an error is a reply too, and must not pass for work done.
  const text = telegram.simulator.messages(users[0]!).at(-1)?.text ?? "";
  if (!text.includes(command === "/ping" ? "pong" : `${users[0]}`)) throw new Error(`${command} answered "${text}"`);
  return { perSecond: updates / seconds, cpuMicros };
}

/** By then, search has indexed the last message. */
export const INDEXED_MS = 2500;

const withTickets = new WeakSet<Server>();

/**
 * Has each customer write `each` messages, and times them until staff have every copy. Then waits `restMs` and until the
 * server is idle, so that what it put off counts as its own CPU time and does not slow the next server's round.
 */
export async function relayLoad(telegram: Telegram, server: Server, each: number, restMs = INDEXED_MS): Promise<Load> {
  if (!withTickets.has(server)) {
    withTickets.add(server);
    await relayLoad(telegram, server, 1, 0);
  }
  using open = new DisposableStack();
  const lanes = [];
  for (const user of userIds(CONNECTIONS, 2001)) {
    const updates = [];
    while (updates.length < each) updates.push(await telegram.message(user, chatText(updates.length)));
    lanes.push({ updates, connection: open.use(await server.connect()) });
  }
  const relays = each * CONNECTIONS;
  const expected = telegram.copies.count + relays;
  const cpuBefore = server.cpuMs();
  const began = performance.now();
  await Promise.all(lanes.map(async ({ updates, connection }) => {
    for (const update of updates) await connection.post(update);
  }));
  await until(() => telegram.copies.count >= expected, "staff to have every message");
  const seconds = (telegram.copies.lastAt - began) / 1000;
  await sleep(restMs);
  await until(async () => {
    const before = server.cpuMs();
    await sleep(100);
    return server.cpuMs() === before;
  }, "the server to fall idle");
  if (telegram.copies.count > expected) throw new Error("staff got more copies than customers wrote messages");
  return { perSecond: relays / seconds, cpuMicros: (server.cpuMs() - cpuBefore) * 1000 / relays };
}
