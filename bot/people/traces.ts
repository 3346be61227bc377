// Finds a person in JSON of any shape, and takes their words and names out while keeping the shape.

export const ERASED = "[erased]";

export type Json = Record<string, unknown>;

/** What tells a person's traces from everything else. */
export interface Traces {
  id?: number;
  names?: string[];
  /** What they wrote. */
  words?: string[];
  /** Whether an object is about them although it does not hold their id, as one that names their ticket. */
  about?(object: Json): boolean;
}

/** A shorter phrase could be anybody's. */
const LEAST_PHRASE = 8;
/** Previews cut a text short, so it is known by its start. */
const PHRASE_START = 24;
const OWNER_KEYS = ["user_id", "userId", "user", "customer", "customerId"];
const NAME_KEY = /^(|first_?|last_?|user)name$/i;
const PROSE_KEY = /^$|(text|caption|subject|preview|name|title|reason|detail|quote|phone|number|url|value|error)$/i;
const COPY_KEY = /^(reply_to_message|quote|pinned_message|subject|preview|close_reason)$/;
/** An enum, an id or a time, which code depends on. */
const TOKEN = /^[\w.:/+-]*$/;
/** Offsets into a text, and the links that they hide. */
const MARKUP_KEYS = ["entities", "caption_entities", "format"];

const isObject = (value: unknown): value is Json => typeof value === "object" && value !== null;

const plain = (text: string) =>
  text.replace(/<[^<>]*>|&\w+;/g, " ").normalize("NFKC").toLowerCase().replace(/[^\p{L}\p{N}\p{So}]+/gu, " ").trim();

/** Every text in a value that a person may have written. */
export function proseIn(value: unknown, key = ""): string[] {
  if (typeof value === "string") return isProse(key, value) ? [value] : [];
  if (Array.isArray(value)) return value.flatMap((part) => proseIn(part, key));
  return isObject(value) ? Object.entries(value).flatMap(([name, part]) => proseIn(part, name)) : [];
}

function isProse(key: string, text: string): boolean {
  return text !== "" && (PROSE_KEY.test(key) || !TOKEN.test(text));
}

/**
 * In `theirs` every text goes, in `others` none, and in what is `unknown` the lines that quote or name them. A `copy`
 * of something stored elsewhere also loses a line that equals one of theirs, however short.
 */
type Owner = "theirs" | "others" | "unknown" | "copy";

export class Redactor {
  readonly #names: string[];
  readonly #phrases: string[];
  readonly #lines: Set<string>;

  constructor(private readonly traces: Traces) {
    const { names = [], words = [] } = traces;
    this.#names = names.map(plain).filter(Boolean).map((name) => ` ${name} `);
    const lines = words.flatMap((text) => text.split("\n")).map(plain).filter(Boolean);
    this.#lines = new Set(lines);
    const long = lines.filter(({ length }) => length >= LEAST_PHRASE);
    this.#phrases = [...new Set(long.map((line) => ` ${line.slice(0, PHRASE_START)}`))];
  }

  /** Whether a record is about them, by its own fields or those of an object directly in it. */
  owns(value: unknown): boolean {
    if (!isObject(value)) return false;
    const own = this.#ownerOf(value);
    if (own || Array.isArray(value)) return own === "theirs";
    return Object.values(value).some((part) => isObject(part) && this.#ownerOf(part) === "theirs");
  }

  redact<T>(value: T, otherwise: "unknown" | "copy" = "unknown"): T {
    return this.#walk(value, "", this.owns(value) ? "theirs" : otherwise) as T;
  }

  #ownerOf(object: Json): Owner | undefined {
    const { id, about } = this.traces;
    if (about?.(object)) return "theirs";
    // A forwarded message has the words of whoever wrote it first.
    const people = [(object.forward_origin as Json | undefined)?.sender_user, object.from].filter(isObject);
    const ids = [...OWNER_KEYS.map((key) => object[key]), ...people.map((user) => !user.is_bot && user.id)]
      .filter((found) => typeof found === "number");
    if (id !== undefined && (ids.includes(id) || object.chat_id === id || object.actor_id === id)) return "theirs";
    return ids.length > 0 ? "others" : undefined;
  }

  #walk(value: unknown, key: string, around: Owner): unknown {
    const owner = around !== "theirs" && COPY_KEY.test(key) ? "copy" : around;
    if (typeof value === "string") {
      if (owner === "others" || !isProse(key, value)) return value;
      return owner === "theirs" ? ERASED : value.split("\n").map((line) => this.#line(line, owner)).join("\n");
    }
    if (Array.isArray(value)) return value.map((part) => this.#walk(part, key, owner));
    if (!isObject(value)) return value;
    const here = this.#ownerOf(value) ?? owner;
    const result: Json = {};
    for (const [name, part] of Object.entries(value)) {
      const named = typeof part === "string" && this.#isTheirName(value, name);
      result[name] = named ? ERASED : this.#walk(part, name, here);
    }
    if (result.text !== value.text || result.caption !== value.caption) {
      for (const markup of MARKUP_KEYS) delete result[markup];
    }
    // A part that was picked out of their message is too short to be known by itself.
    const [before, after] = [value.reply_to_message, result.reply_to_message].map((part) => JSON.stringify(part));
    if (before !== after) delete result.quote;
    return result;
  }

  /** As `name` beside `id`, or `assignee_name` beside `assignee_id`. */
  #isTheirName(object: Json, key: string): boolean {
    const { id } = this.traces;
    if (id === undefined || !/name$/i.test(key)) return false;
    return object[NAME_KEY.test(key) ? "id" : key.replace(/name$/, "id").replace(/Name$/, "Id")] === id;
  }

  #line(line: string, owner: Owner): string {
    if (owner === "copy" && this.#lines.has(plain(line))) return ERASED;
    const text = ` ${plain(line)} `;
    const found = (trace: string) => text.includes(trace);
    return this.#names.some(found) || this.#phrases.some(found) ? ERASED : line;
  }
}
