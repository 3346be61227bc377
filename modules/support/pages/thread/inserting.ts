import { type RefObject, useState } from "react";
import type { Insertable, SlotProps } from "../../../_ui/mod.ts";
import type { Suggestion } from "./editor.tsx";
import { toMarkup } from "./markup.ts";
import { typeOver } from "./toolbar.tsx";

/** What other modules add to the list that "/" opens, and how they type in the field. */
export function useInserting(
  field: RefObject<HTMLTextAreaElement | null>,
): Pick<SlotProps["composer"], "offer" | "insert"> & { offered: Suggestion[] } {
  const [byOwner, setByOwner] = useState<Record<string, Insertable[]>>({});
  return {
    offered: Object.values(byOwner).flat().map(({ label, detail, choose }) => ({
      label,
      detail,
      // What was typed to find it goes first.
      take: () => (queueMicrotask(choose), ""),
    })),
    offer: (owner, items) => setByOwner((before) => ({ ...before, [owner]: items })),
    insert(words) {
      const area = field.current;
      if (!area || area.readOnly) return;
      const gap = /\S/.test(area.value[area.selectionStart - 1] ?? "") ? "\n\n" : "";
      typeOver(area, area.selectionStart, area.selectionEnd, gap + toMarkup(words));
    },
  };
}
