import { type ComponentProps, type ReactNode, useId, useLayoutEffect, useRef, useState } from "react";
import { Button, Form } from "./controls.tsx";
import { useSession } from "./session.ts";
import { useTexts } from "./texts.ts";

/** The attributes that keep a `<dialog>` modal while it is rendered. `focus` selects where the focus starts. */
export function useModal(onClose: () => void, focus?: string): ComponentProps<"dialog"> {
  const ref = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => {
    const dialog = ref.current!;
    dialog.showModal();
    if (focus) dialog.querySelector<HTMLElement>(focus)?.focus();
    // Closing before it leaves the page gives the focus back to what opened it.
    return () => dialog.close();
  }, []);
  return { ref, onCancel: (event) => event.target === ref.current && (event.preventDefault(), onClose()) };
}

/** A modal window, open while it is rendered. `drawer` puts it at the side. The browser traps focus and handles Escape. */
export function Dialog(
  { title, drawer, wide, onClose, children }: {
    title: string;
    drawer?: boolean;
    wide?: boolean;
    onClose(): void;
    children: ReactNode;
  },
): ReactNode {
  const t = useTexts();
  const id = useId();
  const modal = useModal(onClose, drawer ? undefined : "input, textarea, select");
  return (
    <dialog {...modal} className={`dialog ${drawer ? "drawer" : ""} ${wide ? "wide" : ""}`} aria-labelledby={id}>
      <header>
        <h2 id={id}>{title}</h2>
        <Button tone="ghost" icon="close" label={t("close")} onClick={onClose} />
      </header>
      <div className="dialog-body stack">{children}</div>
    </dialog>
  );
}

/** A button that asks before doing something that cannot be undone. With `icon` it shows only that. */
export function ConfirmButton(
  { label, question, icon, small, onConfirm }: {
    label: string;
    question: string;
    icon?: string;
    small?: boolean;
    onConfirm(): void;
  },
): ReactNode {
  const [asking, setAsking] = useState(false);
  const close = () => setAsking(false);
  return (
    <>
      <Button
        small={small}
        tone={icon ? "ghost" : undefined}
        icon={icon}
        label={icon && label}
        onClick={() => setAsking(true)}
      >
        {icon ? undefined : label}
      </Button>
      {asking && (
        <Dialog title={label} onClose={close}>
          <Form submit={label} tone="danger" onCancel={close} onSubmit={() => (close(), onConfirm())}>
            <p>{question}</p>
          </Form>
        </Dialog>
      )}
    </>
  );
}

/** A value that is shown once, with a button to copy it. */
export function Secret({ value }: { value: string }): ReactNode {
  const t = useTexts();
  const { toast } = useSession();
  const [copied, setCopied] = useState(false);
  // The clipboard is missing on plain http and in some frames; the text can still be selected.
  const copy = () =>
    Promise.resolve().then(() => navigator.clipboard.writeText(value)).then(
      () => setCopied(true),
      () => toast(t("error-unknown"), "danger"),
    );
  return (
    <div className="secret">
      <code>{value}</code>
      <Button small icon={copied ? "check" : "copy"} onClick={copy}>{t(copied ? "copied" : "copy")}</Button>
    </div>
  );
}
