import { describeError } from "../../../../bot/base/redact.ts";
import { UsageError } from "../../flags.ts";
import type { Terminal } from "./terminal.ts";

interface Question<T> {
  text: string;
  /** The flag that answers it, and what was given for it. */
  flag: string;
  given?: string;
  /** Taken on Enter, or when there is no terminal. */
  usual?: string;
  hidden?: boolean;
  /** Throws why an answer will not do. */
  check(answer: string): T | Promise<T>;
}

/** Gets each answer from its flag, else from the terminal, else from its default. */
export class Dialogue {
  constructor(
    readonly print: (line: string) => void,
    /** Aborts on Ctrl-C. */
    readonly signal: AbortSignal,
    readonly terminal?: Terminal,
  ) {}

  async ask<T>({ text, flag, given, usual, hidden, check }: Question<T>): Promise<T> {
    const { terminal, signal } = this;
    if (given !== undefined || !terminal) {
      const answer = given ?? usual;
      if (answer === undefined) throw new UsageError(`${text}\nThere is no terminal to ask on: give ${flag}.`);
      try {
        return await check(answer.trim());
      } catch (error) {
        throw error instanceof UsageError ? new UsageError(`${flag.split(" ")[0]}: ${error.message}`) : error;
      }
    }
    this.print(`\n${text}`);
    while (true) {
      const shown = usual === undefined ? "" : `[${hidden ? "Enter keeps the present one" : usual}] `;
      const line = await terminal.read(`${shown}> `, { hidden, signal });
      signal.throwIfAborted();
      try {
        return await check(line?.trim() || usual || "");
      } catch (error) {
        signal.throwIfAborted();
        this.print(describeError(error));
      }
    }
  }

  /** One of `choices`, by name or number. */
  choose<Name extends string>(
    question: Omit<Question<Name>, "check">,
    choices: Record<Name, { label: string }>,
  ): Promise<Name> {
    const names = Object.keys(choices) as Name[];
    const list = names.map((name, index) => `  ${index + 1}. ${name.padEnd(11)}${choices[name].label}`);
    return this.ask({
      ...question,
      text: [question.text, ...list].join("\n"),
      check(answer) {
        const name = names.find((name, index) => [name, `${index + 1}`].includes(answer.toLowerCase()));
        if (!name) throw new UsageError(`choose one of ${names.join(", ")}`);
        return name;
      },
    });
  }

  /** Enter means no. With no terminal the flag must say yes. */
  confirm(text: string, flag: string, given?: boolean): Promise<boolean> {
    return this.ask({
      text,
      flag,
      given: given ? "yes" : undefined,
      usual: this.terminal && "no",
      check(answer) {
        if (!/^(y|yes|n|no)$/i.test(answer)) throw new UsageError("answer yes or no");
        return /^y/i.test(answer);
      },
    });
  }
}
