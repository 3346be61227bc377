import { serve } from "./bot/mod.ts";
import { modules } from "./modules/mod.ts";

await serve({ modules });
