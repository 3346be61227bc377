// Checks of what authors declare. Every start runs them, and as zod schemas they took a tenth of it.

export interface Flaw {
  path: (string | number)[];
  message: string;
  /** Set if the flaw is that the object at `path` has these. */
  unknownKeys?: string[];
}

/** Lists what is wrong with a value. */
export type Rule = (value: unknown) => Flaw[];

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !(Symbol.iterator in value);

export const flaw = (message: string): Flaw[] => [{ path: [], message }];

const under = (key: string | number, flaws: Flaw[]) => flaws.map((each) => ({ ...each, path: [key, ...each.path] }));

export function must(message: string, holds: (value: unknown) => unknown): Rule {
  return (value) => holds(value) ? [] : flaw(message);
}

export function matching(pattern: RegExp, message: string): Rule {
  return must(message, (value) => typeof value === "string" && pattern.test(value));
}

export function oneOf(choices: readonly string[]): Rule {
  const message = `must be ${choices.slice(0, -1).join(", ")} or ${choices.at(-1)}`;
  return must(message, (value) => choices.includes(value as string));
}

export function optional(rule: Rule): Rule {
  return (value) => value === undefined ? [] : rule(value);
}

/** `second` sees only values that have passed `first`. */
export function both(first: Rule, second: Rule): Rule {
  return (value) => {
    const flaws = first(value);
    return flaws.length > 0 ? flaws : second(value);
  };
}

export function arrayOf(rule: Rule): Rule {
  return (value) =>
    Array.isArray(value) ? [...value].flatMap((item, at) => under(at, rule(item))) : flaw("must be an array");
}

export function recordOf(keys: Rule, values: Rule): Rule {
  const entry = ([key, value]: [string, unknown]) => under(key, [...keys(key), ...values(value)]);
  return (value) => isObject(value) ? Object.entries(value).flatMap(entry) : flaw("must be an object");
}

/** An object with these fields and no other. */
export function fields(shape: Record<string, Rule>, message = "must be an object"): Rule {
  return (value) => {
    if (!isObject(value)) return flaw(message);
    const flaws: Flaw[] = [];
    for (const key in shape) {
      const found = shape[key]!(value[key]);
      if (found.length > 0) flaws.push(...under(key, found));
    }
    const unknownKeys = Object.keys(value).filter((key) => !Object.hasOwn(shape, key));
    if (unknownKeys.length > 0) {
      flaws.push({ path: [], message: `unknown field ${unknownKeys.join(", ")}`, unknownKeys });
    }
    return flaws;
  };
}
