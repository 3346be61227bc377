import { useTexts } from "../../_ui/mod.ts";
import en from "./names.en.ftl" with { type: "text" };
import ru from "./names.ru.ftl" with { type: "text" };

export type Words = (kind: string, id: string) => string | undefined;

/** The words for an id, such as an action's, by the key `<kind>-<id>`. An author's module may use ids that have none. */
export function useWords(files: Record<string, string> = { en, ru }): Words {
  const t = useTexts(files);
  return (kind, id) => {
    const key = `${kind}-${id.replace(/[.:]/g, "-")}`;
    return t(key) === key ? undefined : t(key);
  };
}

/** `add_note` as "Add note", for an id that has no words. */
export const spelled = (id: string): string => id.replace(/[._-]+/g, " ").replace(/^./, (first) => first.toUpperCase());

export function useModuleName(): (id: string) => string {
  const words = useWords();
  return (id) => words("module", id) ?? spelled(id);
}
