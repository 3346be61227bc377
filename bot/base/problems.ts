/** The bot cannot start. The message lists every problem found, one to a line, and needs no stack trace. */
export class StartupError extends Error {
  override name = "StartupError";
  constructor(readonly problems: string[], options?: ErrorOptions) {
    super(problems.join("\n"), options);
  }
}

/** Runs every check, then throws one error with the problems of all that failed. */
export async function checkAll<T extends readonly unknown[] | []>(
  checks: { [K in keyof T]: () => T[K] | Promise<T[K]> },
): Promise<T> {
  const problems: string[] = [];
  const results: unknown[] = [];
  for (const check of checks) {
    try {
      results.push(await check());
    } catch (error) {
      if (!(error instanceof StartupError)) throw error;
      problems.push(...error.problems);
    }
  }
  if (problems.length > 0) throw new StartupError([...new Set(problems)]);
  return results as T;
}
