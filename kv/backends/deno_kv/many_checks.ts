// The npm engine and the `denokv` server take 10 checks in a commit, where Deno's own engine takes 100.
import { SNAPSHOT_KEYS } from "../../backend.ts";
import type { Engine } from "../deno_kv.ts";
import { MAX_CHECKS } from "../../limits.ts";

const FEW_CHECKS = 10;
/** Rewritten by every commit, outside the backend's key spaces. */
const LAST_COMMIT = ["last"];

type Check = Parameters<ReturnType<Engine["atomic"]>["check"]>[0];

/** Asks a server, with commits that write nothing. */
export async function takesManyChecks(kv: Engine): Promise<boolean> {
  const probe = (length: number) =>
    kv.atomic().check(...Array.from({ length }, (_, n) => ({ key: ["probe", n], versionstamp: null }))).commit();
  try {
    await probe(MAX_CHECKS);
    return true;
  } catch {
    // If this fails too, the number was not the reason.
    await probe(FEW_CHECKS);
    return false;
  }
}

/** A commit with too many checks makes them by reading, and then checks only that nothing was committed meanwhile. */
export function allowManyChecks(kv: Engine): Engine {
  const begin = kv.atomic.bind(kv);
  // One commit at a time, so that small ones cannot starve a large one.
  let queue: Promise<unknown> = Promise.resolve();
  kv.atomic = () => {
    const atomic = begin().set(LAST_COMMIT, null);
    const [check, commit] = [atomic.check.bind(atomic), atomic.commit.bind(atomic)];
    const checks: Check[] = [];
    async function checkAndCommit(): ReturnType<typeof commit> {
      if (checks.length <= FEW_CHECKS) check(...checks);
      else {
        check(await kv.get(LAST_COMMIT));
        if (!await allHold(kv, checks)) return { ok: false };
      }
      return await commit();
    }
    atomic.check = (...more) => {
      checks.push(...more);
      return atomic;
    };
    atomic.commit = () => {
      const result = queue.then(checkAndCommit);
      queue = result.catch(() => {});
      return result;
    };
    return atomic;
  };
  return kv;
}

async function allHold(kv: Engine, checks: Check[]): Promise<boolean> {
  const reads = [];
  for (let at = 0; at < checks.length; at += SNAPSHOT_KEYS) {
    reads.push(kv.getMany(checks.slice(at, at + SNAPSHOT_KEYS).map(({ key }) => key)));
  }
  return (await Promise.all(reads)).flat().every(({ versionstamp }, at) => versionstamp === checks[at]!.versionstamp);
}
