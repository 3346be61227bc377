import * as z from "zod";

const GENDERS = ["female", "male", "other"] as const;
// deno-fmt-ignore
const SPECIES = [
  "ascended", "aspect", "brackern", "cat", "celestial", "cyborg", "darkin", "demon", "dog", "dragon", "god", "golem",
  "human", "iceborn", "mage", "minotaur", "mutant", "plant", "rat", "spirit", "troll", "undead", "unknown", "vastaya",
  "voidborn", "yeti", "yordle",
] as const;
const RANGES = ["melee", "ranged"] as const;
// deno-fmt-ignore
const RESOURCES = [
  "mana", "manaless", "energy", "health", "fury", "rage", "courage", "ferocity", "flow", "grit", "heat", "shield",
] as const;
// deno-fmt-ignore
export const REGIONS = [
  "bandle-city", "bilgewater", "camavor", "demacia", "freljord", "icathia", "ionia", "ixtal", "noxus", "piltover",
  "runeterra", "shadow-isles", "shurima", "targon", "void", "zaun",
] as const;
const POSITIONS = ["top", "jungle", "middle", "bottom", "support"] as const;

const setOf = <const Ids extends readonly string[]>(ids: Ids) =>
  z.array(z.enum(ids)).min(1).refine((values) => new Set(values).size === values.length, "List each value once");

const championSchema = z.strictObject({
  name: z.string().max(24).regex(/^[A-Za-z][A-Za-z'.& ]*$/),
  gender: z.enum(GENDERS),
  species: setOf(SPECIES),
  range: setOf(RANGES),
  resource: z.enum(RESOURCES),
  regions: setOf(REGIONS),
  positions: setOf(POSITIONS),
  year: z.int().min(2009).max(2100),
});

export type Champion = z.infer<typeof championSchema>;

const tableError = (problem: string) => new Error(`${problem}. Correct modules/loldle/data/champions.json.`);

/** Validates the rows, and that neither a typed name nor a row of exact clues could mean two champions. */
export function parseChampions(rows: readonly unknown[]): Champion[] {
  const names = new Set<string>();
  const nameByClues = new Map<string, string>();
  return rows.map((row, index) => {
    const parsed = championSchema.safeParse(row);
    if (!parsed.success) {
      const label = z.object({ name: z.string().min(1) }).safeParse(row).data?.name ?? `Row ${index + 1}`;
      const problems = parsed.error.issues.map(({ path, message }) => `${String(path[0] ?? "row")}: ${message}`);
      throw tableError(`${label}, ${problems.join("; ")}`);
    }
    const { name, ...attributes } = parsed.data;
    const letters = name.toLowerCase().replace(/[^a-z]/g, "");
    if (names.has(letters)) throw tableError(`${name} is listed twice`);
    names.add(letters);
    const clues = Object.values(attributes).map((value) => [value].flat().sort().join()).join("|");
    const twin = nameByClues.get(clues);
    if (twin) throw tableError(`${twin} and ${name} are alike in all seven attributes`);
    nameByClues.set(clues, name);
    return parsed.data;
  });
}
