import type { KeyboardEvent, ReactNode } from "react";
import type { Option } from "./controls.tsx";

/** A row of tabs; the page draws what the chosen one holds. Arrows, Home and End move between them. */
export function Tabs<T extends string>(
  { label, value, tabs, onChange }: { label: string; value: T; tabs: Option<T>[]; onChange(value: T): void },
): ReactNode {
  const chosen = Math.max(0, tabs.findIndex((tab) => tab.value === value));
  function move(event: KeyboardEvent): void {
    const to = { ArrowLeft: chosen - 1, ArrowRight: chosen + 1, Home: 0, End: -1 }[event.key];
    if (to === undefined) return;
    event.preventDefault();
    const at = (to + tabs.length) % tabs.length;
    (event.currentTarget.children[at] as HTMLElement).focus();
    onChange(tabs[at]!.value);
  }
  return (
    <div className="tabs" role="tablist" aria-label={label} onKeyDown={move}>
      {tabs.map((tab, at) => (
        <button
          key={tab.value}
          type="button"
          role="tab"
          aria-selected={tab.value === value}
          tabIndex={at === chosen ? 0 : -1}
          onClick={() => onChange(tab.value)}
        >
          {tab.label}
          {tab.count !== undefined && <span className="chip-count">{tab.count}</span>}
        </button>
      ))}
    </div>
  );
}
