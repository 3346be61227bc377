import { MISSING, postgresInstalled, startPostgres } from "../../scripts/support/postgres.ts";

export { queryOnce, startPostgres } from "../../scripts/support/postgres.ts";

/** `Deno.test`, skipped where PostgreSQL is not installed. In CI that is a failure instead. */
export function postgresTest(name, fn) {
  Deno.test({
    name,
    ignore: !postgresInstalled && Deno.env.get("CI") !== "true",
    fn(context) {
      if (!postgresInstalled) throw new Error(MISSING);
      return fn(context);
    },
  });
}

/** Call at the top of a test file. The function it returns gives one server, started on first use. */
export function sharedPostgres() {
  let server;
  Deno.test.afterAll(() => server?.then((started) => started[Symbol.asyncDispose](), () => {}));
  return () => server ??= startPostgres();
}
