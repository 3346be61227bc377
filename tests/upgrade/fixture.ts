import { modules } from "../../modules/mod.ts";
import { keeper } from "./keeper.ts";

/** The bot that writes and reads the fixtures. */
export const fixtureBot = { modules: { ...modules, keeper }, env: { OWNER_ID: "1" } };
