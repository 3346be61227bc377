import { modules } from "../modules/mod.ts";
import { runCli } from "./cli/commands/mod.ts";

await runCli({ modules });
