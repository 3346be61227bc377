import { type ReactNode, useRef, useState } from "react";
import { Button } from "../../_ui/mod.ts";
import { useRuleTexts } from "./words.ts";

/** A rule's conditions or actions, with buttons to add and remove one. */
export function Parts<T>(
  { kind, items, least = 0, most = Infinity, blank, onChange, children }: {
    kind: "condition" | "action";
    items: T[];
    least?: number;
    most?: number;
    blank(): T;
    onChange(items: T[]): void;
    children(item: T, at: number, change: (item: T) => void): ReactNode;
  },
): ReactNode {
  const t = useRuleTexts();
  // Rows hold text of their own while it is typed, so a removal draws them afresh.
  const [removals, setRemovals] = useState(0);
  const footer = useRef<HTMLDivElement>(null);
  function remove(at: number): void {
    onChange(items.toSpliced(at, 1));
    setRemovals(removals + 1);
    footer.current?.querySelector("button")?.focus();
  }
  return (
    <>
      {items.map((item, at) => (
        <div
          key={`${removals}/${at}`}
          className="rule-part"
          role="group"
          aria-label={t(`${kind}-number`, { number: at + 1 })}
        >
          {children(item, at, (changed) => onChange(items.with(at, changed)))}
          <Button
            small
            tone="ghost"
            icon="close"
            label={t("remove")}
            disabled={items.length <= least}
            onClick={() => remove(at)}
          />
        </div>
      ))}
      <div ref={footer}>
        <Button small icon="plus" disabled={items.length >= most} onClick={() => onChange([...items, blank()])}>
          {t(`add-${kind}`)}
        </Button>
      </div>
    </>
  );
}
