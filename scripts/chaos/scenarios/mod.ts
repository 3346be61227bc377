import type { Scenario } from "../scenario.ts";
import { rush } from "./rush.ts";
import { support } from "./support.ts";
import { tally } from "./tally.ts";

export const scenarios: Scenario[] = [tally, support, rush];
