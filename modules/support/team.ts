// What the manifest needs for notices and the digest. Their code loads on first use.
import { lazyExports, type ModuleContext } from "../../bot/mod.ts";
import { noticeJob } from "./core/notices.ts";
import type { DeskSettings } from "./core/settings.ts";
import { toAgent } from "./telegram/agent_queue.ts";
import { digestJob } from "./telegram/digest_job.ts";

const { prepare, sent, failed, sendNotice } = lazyExports(() => import("./telegram/to_agent.ts"));
const { planDigest, sendDigest } = lazyExports(() => import("./telegram/digest.ts"));

export const agentNotices: typeof toAgent = { ...toAgent, prepare, sent, failed };

export const teamJobs = [{ ...noticeJob, run: sendNotice }, { ...digestJob, run: sendDigest }];

/** A variable changes with no event, so each start looks too. */
export async function digestAtStart({ db, settings }: ModuleContext<DeskSettings>): Promise<void> {
  if (settings.weekly_digest) await db.transaction(planDigest);
}
