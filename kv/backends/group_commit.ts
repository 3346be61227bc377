// A file takes one commit at a time, and each waits for the disk. So unrelated ones that wait together go as one.
import type { Backend, Commit, Write } from "../backend.ts";
import { MAX_CHECKS } from "../limits.ts";
import { Merger } from "../merger.ts";
import { leading, MERGED_SIZE, sizeOf } from "../sharing.ts";

/** Commits whose order cannot matter, as one. */
class Group {
  readonly #checks = new Map<string, string | null>();
  readonly #writes = new Map<string, Write>();
  #size = 0;

  /** Takes the commit in, unless it would not fit, or it and the others could tell which went first. */
  admit({ checks, writes }: Commit): boolean {
    const size = this.#size + sizeOf(checks) + sizeOf(writes);
    if (size > MERGED_SIZE || this.#checks.size + checks.length > MAX_CHECKS) return false;
    for (const { key, version } of checks) {
      if (this.#writes.has(key) || (this.#checks.has(key) && this.#checks.get(key) !== version)) return false;
    }
    for (const write of writes) {
      const other = this.#writes.get(write.key);
      if (this.#checks.has(write.key) || (other && !("add" in other && "add" in write))) return false;
    }
    this.#size = size;
    for (const { key, version } of checks) this.#checks.set(key, version);
    for (const write of writes) {
      const other = this.#writes.get(write.key);
      const sum = other && "add" in other && "add" in write && { key: write.key, add: other.add + write.add };
      this.#writes.set(write.key, sum || write);
    }
    return true;
  }

  get commit(): Commit {
    return {
      checks: Array.from(this.#checks, ([key, version]) => ({ key, version })),
      writes: [...this.#writes.values()],
    };
  }
}

/** Only for a database in this process: a group has no receipt, since its answer cannot be lost. */
export function withGroupCommit<B extends Backend>(backend: B): B {
  const alone = backend.commit.bind(backend);
  const waiting = new Merger<Commit, string | null | Promise<string | null>>({
    fit(commits) {
      const group = new Group();
      return leading(commits, (commit) => group.admit(commit));
    },
    async run(commits) {
      if (commits.length === 1) return [await alone(commits[0]!)];
      const group = new Group();
      for (const commit of commits) group.admit(commit);
      const version = await alone(group.commit);
      // One stale check refuses them all, so each then learns its own fate.
      return commits.map((commit) => version ?? alone(commit));
    },
  });
  // Writes that check nothing have been gathered already.
  backend.commit = async (commit) => await (commit.checks.length > 0 ? waiting.ask(commit) : alone(commit));
  return backend;
}
