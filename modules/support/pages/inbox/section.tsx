import type { ReactNode } from "react";

export function Section(
  { title, action, children }: { title: string; action?: ReactNode; children: ReactNode },
): ReactNode {
  return (
    <section className="inbox-section">
      <header>
        <h3>{title}</h3>
        {action}
      </header>
      {children}
    </section>
  );
}
