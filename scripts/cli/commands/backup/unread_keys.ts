// The bundled modules keep their records in collections, which an import does not fill.
import type { ModuleMap } from "../../../../bot/module/registry.ts";
import { modules as bundled } from "../../../../modules/mod.ts";
import { countKeys } from "./progress.ts";

const MAX_NAMED = 20;
/** The one plain key whose value any text suits. */
const READ = "misc:last_ping";
/** The form of the plain keys that they use for their own bookkeeping. */
const BOOKKEEPING = /^([a-z_-]+\/|(tally|active-broadcast|last_endpoint)$)/;

class KeyList {
  readonly #named: string[] = [];
  #count = 0;

  add(name: string): void {
    if (++this.#count <= MAX_NAMED) this.#named.push(`  ${JSON.stringify(name.slice(0, 80))}`);
  }

  note(what: string, remedy: string): string[] {
    if (this.#count === 0) return [];
    const more = this.#count > MAX_NAMED ? [`  and ${this.#count - MAX_NAMED} more`] : [];
    return [[`Keeping ${countKeys(this.#count)} ${what}:`, ...this.#named, ...more, remedy].join("\n")];
  }
}

/** Gathers the imported keys that are addressed to a bundled module and are of no use to it. */
export class UnreadKeys {
  readonly #unread = new KeyList();
  readonly #doubtful = new KeyList();

  constructor(private readonly modules: ModuleMap) {}

  see(module: string, key: string): void {
    const name = `${module}:${key}`;
    if (name === READ || !Object.hasOwn(bundled, module) || this.modules[module] !== bundled[module]) return;
    (BOOKKEEPING.test(key) ? this.#doubtful : this.#unread).add(name);
  }

  notes(): string[] {
    const remedy = "To use them, rename them in the file to a module of your own, which reads them with ctx.db.";
    return [
      ...this.#unread.note("that no bundled module will read", remedy),
      ...this.#doubtful.note("that a bundled module will ignore, or mistake for its own bookkeeping", remedy),
    ];
  }
}
