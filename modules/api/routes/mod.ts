import * as z from "zod";
import { defineRoute, VERSION } from "../../../bot/mod.ts";

export default [
  defineRoute({
    method: "GET",
    path: "/version",
    summary: "The release that is running",
    scope: "any",
    access: "restricted",
    output: z.object({ version: z.string() }),
    handler: () => ({ version: VERSION }),
  }),
];
