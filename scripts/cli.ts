import { modules } from "../modules/mod.ts";
import { runCli } from "./commands/mod.ts";

await runCli({ modules });
