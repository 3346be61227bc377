import { describeError, type Redact } from "./redact.ts";

export const LOG_LEVELS = ["debug", "info", "warn", "error"] as const;
export type LogLevel = typeof LOG_LEVELS[number];
type Fields = Record<string, unknown>;

/** Writes levelled lines with secrets removed. Pass errors as fields: `log.error("…", { error })`. */
export interface Logger {
  debug(message: string, fields?: Record<string, unknown>): void;
  info(message: string, fields?: Record<string, unknown>): void;
  warn(message: string, fields?: Record<string, unknown>): void;
  error(message: string, fields?: Record<string, unknown>): void;
  /** A logger that adds these fields to every line. */
  with(tags: Record<string, unknown>): Logger;
}

/** Receives each finished log line. */
export type LogSink = (line: string, level: "debug" | "info" | "warn" | "error") => void;

export interface LogOptions {
  level: LogLevel;
  format: "text" | "json";
  now(): number;
  redact: Redact;
  sink?: LogSink;
}

export function createLogger(options: LogOptions): Logger {
  return new TaggedLogger(options, {});
}

class TaggedLogger implements Logger {
  constructor(private readonly options: LogOptions, private readonly tags: Fields) {}

  debug(message: string, fields?: Fields): void {
    this.#write("debug", message, fields);
  }
  info(message: string, fields?: Fields): void {
    this.#write("info", message, fields);
  }
  warn(message: string, fields?: Fields): void {
    this.#write("warn", message, fields);
  }
  error(message: string, fields?: Fields): void {
    this.#write("error", message, fields);
  }
  with(tags: Fields): Logger {
    return new TaggedLogger(this.options, { ...this.tags, ...tags });
  }

  #write(level: LogLevel, message: string, fields: Fields = {}): void {
    const { format, now, redact, sink } = this.options;
    if (LOG_LEVELS.indexOf(level) < LOG_LEVELS.indexOf(this.options.level)) return;
    const time = new Date(now()).toISOString();
    const encode = (value: unknown) => encodeField(value, level === "error", redact);
    const given = Object.entries({ ...this.tags, ...fields }).filter(([, value]) => value !== undefined);
    // Values are JSON in both formats, so a user's text cannot start a line of its own.
    const line = format === "json"
      ? `{${
        Object.entries({ time, level, message, ...Object.fromEntries(given) })
          .map(([name, value]) => `${encode(name)}:${encode(value)}`).join(",")
      }}`
      : [
        `${time} ${level.toUpperCase().padEnd(5)} ${encode(message).slice(1, -1).replaceAll('\\"', '"')}`,
        ...given.map(([name, value]) =>
          `${name}=${value instanceof Error ? encode(value).replaceAll("\\n", "\n    ") : encode(value)}`
        ),
      ].join(" ");
    if (sink) sink(line, level);
    else console[level](line);
  }
}

function encodeField(value: unknown, stack: boolean, redact: Redact): string {
  try {
    return JSON.stringify(value, (_, item: unknown) => {
      if (item instanceof Error) return redact(describeError(item, { stack }));
      return typeof item === "string" || typeof item === "bigint" ? redact(`${item}`) : item;
    }) ?? "null";
  } catch {
    return '"[circular]"';
  }
}
