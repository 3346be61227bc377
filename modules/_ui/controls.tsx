import { type ComponentProps, type ReactNode, useId } from "react";
import { Link } from "wouter";
import { Icon } from "./icon.tsx";
import { useTexts } from "./texts.ts";

type ButtonProps = ComponentProps<"button"> & {
  tone?: "primary" | "danger" | "ghost";
  icon?: string;
  /** For a button that shows only its icon. */
  label?: string;
  small?: boolean;
  /** It ignores presses, but keeps the keyboard's focus. */
  busy?: boolean;
  /** Makes it a link to a path of the app. */
  href?: string;
};

/** A button, or with `href` a link that looks like one. */
export function Button({ tone, icon, label, small, busy, href, children, onClick, ...rest }: ButtonProps): ReactNode {
  const className = ["button", tone, small && "small", !children && "icon-only"].filter(Boolean).join(" ");
  const face = { className, "aria-label": label, title: label };
  const content = <>{icon && <Icon name={icon} size={small ? 16 : 18} />}{children}</>;
  if (href) return <Link href={href} {...face}>{content}</Link>;
  return (
    <button
      type="button"
      {...face}
      aria-busy={busy}
      onClick={busy ? (event) => event.preventDefault() : onClick}
      {...rest}
    >
      {content}
    </button>
  );
}

/** What every form field takes. */
export interface FieldProps<T> {
  label: string;
  /** The label is still read aloud. */
  hideLabel?: boolean;
  hint?: string;
  error?: string;
  value: T;
  onChange(value: T): void;
}

type Native<Tag extends "input" | "textarea" | "select"> = Omit<ComponentProps<Tag>, "value" | "onChange">;

/** A control's attributes, and what puts its label and note around it. */
export function useField<T, Rest>(
  { label, hideLabel, hint, error, value, onChange: _, ...rest }: FieldProps<T> & Rest,
) {
  const id = useId();
  const note = error ?? hint;
  return {
    attributes: {
      id,
      "aria-invalid": error ? true : undefined,
      "aria-describedby": note && `${id}-note`,
      value,
      ...rest,
    },
    wrap: (control: ReactNode) => (
      <div className="field">
        <label htmlFor={id} className={hideLabel ? "visually-hidden" : undefined}>{label}</label>
        {control}
        {note && (
          <p id={`${id}-note`} className={error ? "field-error" : "muted small"} role={error && "alert"}>{note}</p>
        )}
      </div>
    ),
  };
}

/** One line of text; `type` makes it a number, search, password or date field. */
export function TextField(props: FieldProps<string> & Native<"input">): ReactNode {
  const { attributes, wrap } = useField(props);
  return wrap(<input {...attributes} onChange={({ target }) => props.onChange(target.value)} />);
}

/** Several lines of text. */
export function TextArea(props: FieldProps<string> & Native<"textarea">): ReactNode {
  const { attributes, wrap } = useField(props);
  return wrap(<textarea rows={3} {...attributes} onChange={({ target }) => props.onChange(target.value)} />);
}

/** One of several choices. */
export interface Option<T extends string = string> {
  value: T;
  label: string;
  /** Shown on a chip. */
  count?: number;
}

/** A drop-down list. */
export function Select<T extends string>(
  { options, ...props }: FieldProps<T> & Native<"select"> & { options: Option<T>[] },
): ReactNode {
  const { attributes, wrap } = useField(props);
  return wrap(
    <select {...attributes} onChange={({ target }) => props.onChange(target.value as T)}>
      {options.map(({ value, label }) => <option key={value} value={value}>{label}</option>)}
    </select>,
  );
}

/** A tick box, or with `toggle` an on-off switch. */
export function Checkbox(
  { label, hideLabel, hint, value, onChange, toggle, disabled }: FieldProps<boolean> & {
    toggle?: boolean;
    disabled?: boolean;
  },
): ReactNode {
  return (
    <label className={toggle ? "check toggle" : "check"}>
      <input
        type="checkbox"
        role={toggle ? "switch" : undefined}
        checked={value}
        disabled={disabled}
        onChange={({ target }) => onChange(target.checked)}
      />
      <span className={hideLabel ? "visually-hidden" : undefined}>
        {label}
        {hint && <span className="muted small block">{hint}</span>}
      </span>
    </label>
  );
}

/** An on-off switch. */
export function Switch(
  { checked, ...props }: Omit<FieldProps<boolean>, "value"> & { checked: boolean; disabled?: boolean },
): ReactNode {
  return <Checkbox {...props} toggle value={checked} />;
}

/** A row of filters, one of which is on. */
export function Chips<T extends string>(
  { label, options, value, onChange }: FieldProps<T> & { options: Option<T>[] },
): ReactNode {
  return (
    <div className="chips" role="group" aria-label={label}>
      {options.map((option) => (
        <button
          key={option.value}
          type="button"
          className="chip"
          aria-pressed={option.value === value}
          onClick={() => onChange(option.value)}
        >
          {option.label}
          {option.count !== undefined && <span className="chip-count">{option.count}</span>}
        </button>
      ))}
    </div>
  );
}

/** A form that Enter submits. `error` is shown above its buttons. */
export function Form(
  { onSubmit, onCancel, submit, tone = "primary", busy, error, children }: {
    onSubmit(): void;
    onCancel?(): void;
    /** The main button's text; "Save" by default. */
    submit?: string;
    tone?: "primary" | "danger";
    busy?: boolean;
    error?: string;
    children?: ReactNode;
  },
): ReactNode {
  const t = useTexts();
  return (
    <form
      className="stack"
      onSubmit={(event) => {
        event.preventDefault();
        if (!busy) onSubmit();
      }}
    >
      {children}
      {error && <p className="notice danger" role="alert">{error}</p>}
      <div className="row end">
        {onCancel && <Button onClick={onCancel}>{t("cancel")}</Button>}
        <Button type="submit" tone={tone} busy={busy}>{submit ?? t("save")}</Button>
      </div>
    </form>
  );
}
