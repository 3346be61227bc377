import type { Connection } from "../connection.ts";
import { timeCommand, timeRelay, wordleMove } from "../exchanges.ts";
import { userIds } from "../load.ts";
import { figure, table } from "../report.ts";
import type { Section } from "../section.ts";
import { Stage } from "../stage.ts";
import { percentile } from "../stats.ts";
import { distant } from "../subjects.ts";

const DELAY_MS = 20;
const USERS = userIds(4);
/** Relays share the staff chat's queue, so several users at full speed measure its backlog and not one relay. */
const LONE_RELAY = "Relay to staff, one user";

export const latency: Section = async ({ quick, signal }) => {
  await using stage = new Stage(signal);
  const { telegram } = stage;
  await telegram.meet(USERS);
  const server = await stage.start(distant({ STORE_DELAY_MS: `${DELAY_MS}` }));
  const [warmUp, turns] = quick ? [1, 7] : [3, 25];
  const actions: Record<string, (on: Connection, user: number, turn: number) => ReturnType<typeof timeCommand>> = {
    "/info": (on, user) => timeCommand(telegram, on, user, "/info"),
    "/ping": (on, user) => timeCommand(telegram, on, user, "/ping"),
    "Wordle move": (on, user, turn) => timeCommand(telegram, on, user, wordleMove(turn)),
    [LONE_RELAY]: (on, user, turn) => timeRelay(telegram, on, user, turn),
    "Relay to staff, all into one chat": (on, user, turn) => timeRelay(telegram, on, user, turn),
  };

  const rows: string[][] = [];
  for (const [name, act] of Object.entries(actions)) {
    const samples = (await Promise.all(
      USERS.slice(0, name === LONE_RELAY ? 1 : undefined).map(async (user) => {
        using connection = await server.connect();
        const own = [];
        for (let turn = 0; turn < warmUp + turns; turn++) own.push(await act(connection, user, turn));
        return own.slice(warmUp);
      }),
    )).flat();
    const cells = (moment: "reply" | "answer") =>
      [50, 95].map((percent) => figure(percentile(samples.map((sample) => sample[moment]), percent)));
    rows.push([name, ...cells("reply"), ...cells("answer")]);
  }
  return {
    blocks: [
      `Every module, from source, with ${DELAY_MS} ms added to each read and commit. ${USERS.length} users each send ` +
      `${turns} updates in a row. "Reply" is when Telegram has the message, and "webhook" when the request is answered.`,
      table(["Update", "Reply p50, ms", "Reply p95, ms", "Webhook p50, ms", "Webhook p95, ms"], rows),
    ],
  };
};
