import process from "node:process";
import { createInterface } from "node:readline";
import { Writable } from "node:stream";

export interface Terminal {
  /** The next line typed, or `undefined` once `signal` aborts. */
  read(prompt: string, options: { hidden?: boolean; signal: AbortSignal }): Promise<string | undefined>;
  close(): void;
}

/** The keyboard, if there is one. `stop` is called on Ctrl-C and Ctrl-D. */
export function openTerminal(stop: () => void): Terminal | undefined {
  if (!process.stdin.isTTY) return undefined;
  // Echo is on only during a visible question, so a token pasted early is not shown either.
  let echo = false;
  const screen = process.stdout.isTTY ? process.stdout : process.stderr;
  const output = new Writable({
    write(chunk, _encoding, done) {
      if (echo) screen.write(chunk);
      done();
    },
  });
  Object.defineProperty(output, "columns", { get: () => screen.columns || undefined });
  const lines = createInterface({ input: process.stdin, output, terminal: true, historySize: 0 });
  lines.on("SIGINT", stop).on("close", stop);
  return {
    read(prompt, { hidden = false, signal }) {
      if (signal.aborted) return Promise.resolve(undefined);
      // What was typed before the question is no answer to it.
      lines.write(null, { ctrl: true, name: "u" });
      echo = !hidden;
      if (hidden) screen.write(prompt);
      lines.setPrompt(prompt);
      lines.prompt();
      return new Promise((resolve) => {
        const cancel = () => finish();
        function finish(line?: string) {
          echo = false;
          if (hidden || line === undefined) screen.write("\n");
          lines.off("line", finish);
          signal.removeEventListener("abort", cancel);
          resolve(line);
        }
        lines.on("line", finish);
        signal.addEventListener("abort", cancel);
      });
    },
    close: () => lines.off("close", stop).close(),
  };
}
