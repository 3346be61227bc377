import { BUNDLE_ENTRY } from "../../../cli/bundle/server.ts";
import { denoCommand, script } from "../../../support/process.ts";
import { spread, table, times } from "../report.ts";
import { roundsOf, type Section } from "../section.ts";
import { DEFAULT_MODULES, FLOOR, FULL_BOT, PLAIN_GRAMMY, Stage, type Subject } from "../stage.ts";
import { alternate, median } from "../stats.ts";
import { replyTo } from "../telegram.ts";

const USER = 1001;
const BUNDLED: Subject = { name: "Bundled, default modules", entry: BUNDLE_ENTRY };
const BUNDLED_FULL: Subject = { ...FULL_BOT, name: "Bundled, every module", entry: BUNDLE_ENTRY };
const SUBJECTS = [FLOOR, PLAIN_GRAMMY, BUNDLED, BUNDLED_FULL];

export const start: Section = async (run) => {
  const bundling = await denoCommand(script("scripts/bundle.ts")).output();
  if (!bundling.success) throw new Error(new TextDecoder().decode(bundling.stderr));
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
  await alternate(SUBJECTS, run.quick ? 1 : 2, firstReply);
  const rounds = roundsOf(run, 15);
  const samples = await alternate(SUBJECTS, rounds, firstReply);
  const of = (subject: Subject) => median(samples[SUBJECTS.indexOf(subject)]!);
  return {
    blocks: [
      `From spawning \`deno run -A\` until the reply to /info reaches Telegram, with a warm module cache and an ` +
      `existing Deno KV file. Median (lowest–highest) of ${rounds} alternating starts. Nobody calls \`getMe\`: ` +
      `Switchboard has the answer in its database, and plain grammY is given \`botInfo\`. ` +
      `The default modules are ${DEFAULT_MODULES.replaceAll(",", ", ")}.`,
      table(
        ["Server", "First reply, ms", "Against plain grammY"],
        SUBJECTS.map((each, index) => [each.name, spread(samples[index]!), times(of(each) / of(PLAIN_GRAMMY))]),
      ),
    ],
    targets: [{
      name: "Start to first reply, bundled, against plain grammY",
      ratio: of(BUNDLED) / of(PLAIN_GRAMMY),
      bound: "at most",
      must: 1,
      aim: 0.7,
    }, {
      name: "Start with every module, bundled, against the default set",
      ratio: of(BUNDLED_FULL) / of(BUNDLED),
      bound: "at most",
      must: 1.3,
      aim: 1.1,
    }],
  };
};
