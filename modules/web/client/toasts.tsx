import { type ReactNode, useCallback, useEffect, useRef, useState } from "react";
import { Icon, type Session, type ToastOptions, useCommands } from "../../_ui/mod.ts";

const SHOWN_MS = { plain: 3000, action: 5000, danger: 7000 };
const MOST_SHOWN = 3;

type Message = ToastOptions & { id: number; text: string };

/** A message replaces the last, unless that offers an action: the offer stands for its whole time. */
export function useToasts(): { toast: Session["toast"]; toasts: ReactNode } {
  const [messages, setMessages] = useState<Message[]>([]);
  const count = useRef(0);
  const remove = (id: number) => setMessages((shown) => shown.filter((message) => message.id !== id));
  const toast = useCallback<Session["toast"]>((text, how) => {
    const message = { ...(typeof how === "string" ? { tone: how } : how), text, id: ++count.current };
    setMessages((shown) => [...shown.filter(({ action }) => action), message].slice(-MOST_SHOWN));
    setTimeout(() => remove(message.id), message.ms ?? SHOWN_MS[message.tone ?? (message.action ? "action" : "plain")]);
  }, []);
  return { toast, toasts: <Toasts messages={messages} remove={remove} /> };
}

/** They are a popover, so that they show above an open dialog. */
function Toasts({ messages, remove }: { messages: Message[]; remove(id: number): void }): ReactNode {
  const element = useRef<HTMLDivElement>(null);
  useEffect(() => {
    // Showing it anew lifts it above a dialog that has opened since.
    element.current?.togglePopover?.(false);
    element.current?.togglePopover?.(true);
  }, [messages]);
  const act = ({ id, action }: Message) => (remove(id), action?.run());
  const offer = messages.findLast(({ action }) => action);
  useCommands([offer && { id: "toast-action", label: offer.action!.label, keys: "z", run: () => act(offer) }]);
  return (
    <div role="status">
      {messages.length > 0 && (
        <div ref={element} popover="manual" className="toasts">
          {messages.map((message) => (
            <div key={message.id} className={`toast ${message.tone ?? ""}`}>
              <Icon name={message.tone ? "alert" : "check"} />
              {message.text}
              {message.action && <button type="button" onClick={() => act(message)}>{message.action.label}</button>}
            </div>
          ))}
        </div>
      )}
    </div>
  );
}
