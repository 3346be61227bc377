import type { Scenario } from "../scenario.ts";
import { tally } from "./tally.ts";

export const scenarios: Scenario[] = [tally];
