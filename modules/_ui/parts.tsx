import { type ReactNode, useRef, useState } from "react";
import { Button } from "./controls.tsx";
import en from "./fields.en.ftl" with { type: "text" };
import ru from "./fields.ru.ftl" with { type: "text" };
import { useTexts } from "./texts.ts";

/** The list with the item at `from` put at `to`. */
export function moved<T>(items: T[], from: number, to: number): T[] {
  return items.toSpliced(from, 1).toSpliced(to, 0, items[from]!);
}

/** Up and down for a list's item. At the list's end a button does nothing, but keeps the keyboard's focus. */
export function MoveButtons({ at, count, onMove }: { at: number; count: number; onMove(to: number): void }): ReactNode {
  const t = useTexts({ en, ru });
  const button = (to: number, icon: string, label: string) => {
    const possible = to >= 0 && to < count;
    return (
      <Button
        small
        tone="ghost"
        {...{ icon, label }}
        aria-disabled={!possible}
        onClick={() => possible && onMove(to)}
      />
    );
  };
  return count > 1 && (
    <span className="move-buttons">
      {button(at - 1, "arrow-up", t("move-up"))}
      {button(at + 1, "arrow-down", t("move-down"))}
    </span>
  );
}

/** A list of small forms, with buttons to add and remove one and, if `ordered`, to move it. */
export function Parts<T>(
  { items, nameOf, add, ordered, least = 0, most = Infinity, blank, onChange, children }: {
    items: T[];
    nameOf(number: number): string;
    /** The text of the button that adds one. */
    add: string;
    ordered?: boolean;
    least?: number;
    most?: number;
    blank(): T;
    onChange(items: T[]): void;
    children(item: T, at: number, change: (item: T) => void): ReactNode;
  },
): ReactNode {
  const t = useTexts({ en, ru });
  // Rows hold text of their own while it is typed, so each keeps its key wherever it goes.
  const [known, setKeys] = useState<number[]>([]);
  const keys = items.map((_, at) => known[at] ?? Math.max(-1, ...known) + 1 + at - known.length);
  const footer = useRef<HTMLDivElement>(null);
  function rearrange(how: <Item>(list: Item[]) => Item[]): void {
    onChange(how(items));
    setKeys(how(keys));
  }
  function remove(at: number): void {
    rearrange((list) => list.toSpliced(at, 1));
    footer.current?.querySelector("button")?.focus();
  }
  return (
    <>
      {items.map((item, at) => (
        <div key={keys[at]} className="part" role="group" aria-label={nameOf(at + 1)}>
          {children(item, at, (changed) => onChange(items.with(at, changed)))}
          <div className="part-buttons">
            <Button
              small
              tone="ghost"
              icon="close"
              label={t("remove")}
              disabled={items.length <= least}
              onClick={() => remove(at)}
            />
            {ordered && (
              <MoveButtons
                at={at}
                count={items.length}
                onMove={(to) => rearrange((list) => moved(list, at, to))}
              />
            )}
          </div>
        </div>
      ))}
      <div ref={footer}>
        <Button small icon="plus" disabled={items.length >= most} onClick={() => onChange([...items, blank()])}>
          {add}
        </Button>
      </div>
    </>
  );
}
