/** An entry that may share its name with another module's. */
export interface Yielding {
  /** Gives way, with a warning, to another module's entry of the same name. For a name that others may have taken. */
  yields?: boolean;
}

/** The entries without those that give way. `warn` is told of each, with the entry that it gives way to. */
export function afterYielding<T>(
  entries: T[],
  describe: (entry: T) => Yielding & { name: string },
  warn: (loser: T, winner: T) => void = () => {},
): T[] {
  const firm = new Map(
    entries.filter((entry) => !describe(entry).yields).map((entry) => [describe(entry).name, entry]),
  );
  return entries.filter((entry) => {
    const { name, yields } = describe(entry);
    const winner = yields ? firm.get(name) : undefined;
    if (winner) warn(entry, winner);
    return !winner;
  });
}

export function yieldWarning(what: string, loser: string, winner: string): string {
  return `${what} is in both "${winner}" and "${loser}": that of "${winner}" is used, so rename it to have both`;
}

/** Pages clash by the shape of their paths. */
export function pageName({ path, yields }: Yielding & { path: string }): Yielding & { name: string } {
  return { name: path.replace(/:[\w-]+/g, ":"), yields };
}
