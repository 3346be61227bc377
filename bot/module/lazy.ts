type Exported<M, K extends keyof M> = M[K] extends (...args: infer A) => infer R ? (...args: A) => Promise<Awaited<R>>
  : never;

/** Stands in for a function of a file that is imported on the first call, which keeps the start quick. */
export function lazy<M, K extends keyof M>(load: () => Promise<M>, name: K): Exported<M, K> {
  let loaded: M | undefined;
  return (async (...args: unknown[]) => {
    loaded ??= await load();
    return await (loaded[name] as (...args: unknown[]) => unknown)(...args);
  }) as Exported<M, K>;
}
