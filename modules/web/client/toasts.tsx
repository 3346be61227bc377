import { type ReactNode, useCallback, useEffect, useRef, useState } from "react";
import { Icon, type Session } from "../../_ui/mod.ts";

const SHOWN_MS = { plain: 3000, danger: 7000 };

/** One message at a time. It is a popover, so that it shows above an open dialog. */
export function useToasts(): { toast: Session["toast"]; toasts: ReactNode } {
  const [message, setMessage] = useState<{ text: string; tone?: "danger" }>();
  const element = useRef<HTMLDivElement>(null);
  useEffect(() => {
    if (!message) return;
    const shown = element.current;
    shown?.togglePopover?.(true);
    const timer = setTimeout(() => setMessage(undefined), SHOWN_MS[message.tone ?? "plain"]);
    return () => {
      clearTimeout(timer);
      if (shown?.isConnected) shown.togglePopover?.(false);
    };
  }, [message]);
  const toasts = (
    <div role="status">
      {message && (
        <div ref={element} popover="manual" className={`toast ${message.tone ?? ""}`}>
          <Icon name={message.tone ? "alert" : "check"} />
          {message.text}
        </div>
      )}
    </div>
  );
  return { toast: useCallback((text, tone) => setMessage({ text, tone }), []), toasts };
}
