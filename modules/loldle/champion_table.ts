// A file of its own, imported on first use, so that the module cache holds the validated table.
import { parseChampions } from "./champions.ts";
import rows from "./data/champions.json" with { type: "json" };

export const champions = parseChampions(rows);
