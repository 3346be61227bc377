import { NO_RELEASE_1 } from "../programs.ts";
import { spread, table, type Target, times } from "../report.ts";
import { roundsOf, type Section } from "../section.ts";
import { Stage } from "../stage.ts";
import { alternate, medianRatio } from "../stats.ts";
import { baseline, current, type ModuleSet, previous, SETS, type Subject } from "../subjects.ts";
import { replyTo } from "../telegram.ts";

const USER = 1001;

export const start: Section = async (run) => {
  const plain = await baseline();
  const pairs = new Map<ModuleSet, { now: Subject; old?: Subject }>();
  for (const set of Object.keys(SETS) as ModuleSet[]) {
    pairs.set(set, { now: await current(set), old: await previous(set) });
  }
  const subjects = [plain, ...pairs.values().flatMap(({ now, old }) => old ? [now, old] : [now])];
  await using stage = new Stage(run.signal);
  const { telegram } = stage;
  await telegram.meet([USER]);

  async function firstReply(subject: Subject): Promise<number> {
    const { reply } = await telegram.time(async () => {
      const server = await stage.start(subject);
      {
        using connection = await server.connect();
        await connection.post(telegram.command(USER, "/info"));
      }
      await server.stop();
    }, replyTo(USER));
    return reply;
  }

  // The first start makes the database, and the second finds V8's code cache filled.
  await alternate(subjects, run.quick ? 1 : 2, firstReply);
  const rounds = roundsOf(run, 21);
  const samples = await alternate(subjects, rounds, firstReply);
  const of = (subject: Subject) => samples[subjects.indexOf(subject)]!;
  const ratio = (subject: Subject, to: Subject) => medianRatio(of(subject), of(to));

  const desk = pairs.get("desk on")!;
  const target = (name: string, ratio: number, limits: Pick<Target, "must" | "aim">): Target => (
    { name: `Start with ${name}`, value: ratio, bound: "at most", ...limits }
  );
  const everyModule = ratio(pairs.get("every module")!.now, pairs.get("default set")!.now);
  return {
    blocks: [
      `From spawning Deno until the reply to /info reaches Telegram, with warm caches and an existing Deno KV file: ` +
      `${rounds} rounds. Nobody calls \`getMe\`. Plain grammY takes ${spread(of(plain))} ms.`,
      table(
        ["Modules", "First reply, ms", "Release 1, ms", "Against release 1", "Against plain grammY"],
        [...pairs].map(([set, { now, old }]) => [
          set,
          spread(of(now)),
          ...old ? [spread(of(old)), times(ratio(now, old))] : ["–", "–"],
          times(ratio(now, plain)),
        ]),
      ),
      ...desk.old ? [] : [NO_RELEASE_1],
    ],
    targets: [
      ...desk.old ? [target("the desk on, against release 1", ratio(desk.now, desk.old), { must: 1.05 })] : [],
      target("the desk on, against plain grammY", ratio(desk.now, plain), { aim: 1 }),
      target("every module, against the default set", everyModule, { must: 1.3, aim: 1.1 }),
    ],
  };
};
