import type { FluentBundle } from "@fluent/bundle";
import { commandLine } from "../../kv/runtime.ts";
import type { Module } from "./manifest.ts";
import { PLATFORM } from "./platform.ts";

export const DEFAULT_LANGUAGE = "en";

/** The variables of a message. Pass ids as strings: numbers are formatted for the language. */
export type TranslationArgs = Record<string, string | number | Date>;

/** Gives the plain text for a key; an unknown key comes back as it is. Escape the result for HTML. */
export type Translate = (key: string, args?: TranslationArgs) => string;

/** A Fluent file's text, or a function that imports it. */
export type LocaleSource = string | (() => Promise<{ default: string }>);

/** The translation of something whose English is in the manifest. */
export function labelOf(t: Translate, key: string, english: string): string {
  const text = t(key);
  return text === key ? english : text;
}

/** The modules' language files, each read when first needed. */
export class Locales {
  /** Every language that some enabled module speaks. */
  readonly languages: string[];
  readonly #bundles = new Map<string, Promise<FluentBundle>>();
  readonly #translators = new Map<string, Promise<Translate>>();

  constructor(private readonly modules: Map<string, Module>) {
    const all = [...modules.values()].flatMap(({ locales = {} }) => Object.keys(locales));
    this.languages = [...new Set([DEFAULT_LANGUAGE, ...all])];
  }

  /** The closest language to a client's tag: `pt-BR`, then `pt`, then English. */
  match(tag: string | undefined): string {
    if (tag === undefined || this.languages.includes(tag)) return tag ?? DEFAULT_LANGUAGE;
    return candidates(tag).find((language) => this.languages.includes(language))!;
  }

  /** Looks in the module's files and then the platform's, falling back from `pt-br` to `pt` to English. */
  translator(module: string, tag: string | undefined): Promise<Translate> {
    const language = this.match(tag);
    return remembered(this.#translators, `${module}/${language}`, async (): Promise<Translate> => {
      const bundles = await Promise.all(
        [...new Set([module, PLATFORM])].flatMap((owner) =>
          candidates(language).flatMap((name) => {
            const source = this.modules.get(owner)?.locales?.[name];
            return source === undefined ? [] : remembered(this.#bundles, `${owner}/${name}`, () => parse(name, source));
          })
        ),
      );
      return (key, args) => {
        for (const bundle of bundles) {
          const pattern = bundle.getMessage(key)?.value;
          if (pattern) return bundle.formatPattern(pattern, args, []);
        }
        return key;
      };
    });
  }
}

function candidates(tag = DEFAULT_LANGUAGE): string[] {
  const full = tag.toLowerCase().replace("_", "-");
  return [...new Set([full, full.split("-")[0]!, DEFAULT_LANGUAGE])];
}

function remembered<T>(memory: Map<string, T>, key: string, make: () => T): T {
  if (!memory.has(key)) memory.set(key, make());
  return memory.get(key)!;
}

async function parse(language: string, source: LocaleSource): Promise<FluentBundle> {
  const [fluent, text] = await Promise.all([
    import("@fluent/bundle/esm/index.js"),
    typeof source === "string" ? source : source().then((file) => file.default),
  ]);
  // Isolation marks would end up inside commands and links that people copy.
  const bundle = new fluent.FluentBundle(language, {
    useIsolating: false,
    functions: { COMMAND: ([name]) => commandLine(`${name}`) },
  });
  bundle.addResource(new fluent.FluentResource(text));
  return bundle;
}
