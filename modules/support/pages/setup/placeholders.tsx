import { type ReactNode, useRef } from "react";
import { useSetupTexts } from "./shared.ts";

/** Wraps a text area, with a button for each placeholder that puts it at the cursor. */
export function Placeholders(
  { names, value, onChange, children }: {
    names: string[];
    value: string;
    onChange(value: string): void;
    children: ReactNode;
  },
): ReactNode {
  const t = useSetupTexts();
  const frame = useRef<HTMLDivElement>(null);
  function insert(name: string): void {
    const area = frame.current!.querySelector("textarea")!;
    const before = `${value.slice(0, area.selectionStart)}{${name}}`;
    onChange(before + value.slice(area.selectionEnd));
    area.focus();
    requestAnimationFrame(() => area.setSelectionRange(before.length, before.length));
  }
  return (
    <div ref={frame} className="setup-worded">
      {children}
      {names.length > 0 && (
        <div className="setup-placeholders small">
          <span className="muted">{t("insert")}</span>
          {names.map((name) => (
            <button key={name} type="button" title={`{${name}}`} onClick={() => insert(name)}>
              {t(`placeholder-${name}`)}
            </button>
          ))}
        </div>
      )}
    </div>
  );
}
