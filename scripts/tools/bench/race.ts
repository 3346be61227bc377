import type { Load } from "./load.ts";
import { figure, spread } from "./report.ts";
import type { Server, Stage } from "./stage.ts";
import { alternate, median, medianRatio } from "./stats.ts";
import type { Subject } from "./subjects.ts";

export async function startAll(stage: Stage, subjects: (Subject | undefined)[]): Promise<Map<Subject, Server>> {
  const servers = new Map<Subject, Server>();
  for (const subject of subjects) if (subject) servers.set(subject, await stage.start(subject));
  return servers;
}

/** Puts the same load on each server in alternating rounds, after one round of warm-up. */
export async function race(servers: Map<Subject, Server>, rounds: number, measure: (server: Server) => Promise<Load>) {
  const subjects = [...servers.keys()];
  await alternate([...servers.values()], 1, measure);
  const samples = await alternate([...servers.values()], rounds, measure);
  const of = (subject: Subject, part: keyof Load) => samples[subjects.indexOf(subject)]!.map((load) => load[part]);
  return {
    subjects,
    rate: (subject: Subject) => spread(of(subject, "perSecond")),
    cpuMicros: (subject: Subject) => figure(median(of(subject, "cpuMicros"))),
    ratio: (subject: Subject, to: Subject) => medianRatio(of(subject, "perSecond"), of(to, "perSecond")),
  };
}
