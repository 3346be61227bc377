// "grammy" and "grammy/web" are two builds with classes of their own. Here each is taught to know the other's objects.
import { GrammyError, HttpError, InputFile } from "grammy/web";

/** Whether this is an `InputFile` of any build. */
export function isInputFile(value: unknown): value is InputFile {
  return typeof value === "object" && value !== null && "fileData" in value &&
    typeof (value as unknown as InputFile).toRaw === "function";
}

const TESTS: Record<string, (value: unknown) => boolean> = {
  GrammyError: (value) => value instanceof Error && value.name === "GrammyError" && "error_code" in value,
  HttpError: (value) => value instanceof Error && value.name === "HttpError" && "error" in value,
  InputFile: isInputFile,
};

type Exports = Record<string, unknown>;

function widen(exports: Exports): void {
  for (const [name, test] of Object.entries(TESTS)) {
    const type = exports[name];
    if (typeof type !== "function" || Object.hasOwn(type, Symbol.hasInstance)) continue;
    Object.defineProperty(type, Symbol.hasInstance, {
      value(this: unknown, value: unknown): boolean {
        // A subclass inherits this method, and keeps the ordinary meaning.
        return Function.prototype[Symbol.hasInstance].call(this, value) || (this === type && test(value));
      },
    });
  }
}

widen({ GrammyError, HttpError, InputFile });

/** The global list in which a bundle, having no module cache, puts the exports of the Node build. */
export const BUNDLED_BUILDS = "switchboard.grammy";
const NODE_BUILD = /[\\/]grammy[\\/](?:[^\\/]+[\\/])?out[\\/]mod\.js$/;

/** Widens the classes of the Node build if someone has loaded it. It is never loaded for this. */
export function meetNodeBuild(): void {
  (Reflect.get(globalThis, Symbol.for(BUNDLED_BUILDS)) as Exports[] | undefined)?.forEach(widen);
  const loader = globalThis.process?.getBuiltinModule?.("node:module") as
    | { _cache?: Record<string, { exports: Exports }> }
    | undefined;
  const loaded = loader?._cache ?? {};
  for (const path of Object.keys(loaded)) if (NODE_BUILD.test(path)) widen(loaded[path]!.exports);
}
