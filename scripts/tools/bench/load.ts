import { until } from "../../support/until.ts";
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
