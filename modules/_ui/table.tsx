import type { ReactNode } from "react";

/** One column of a table. */
export interface Column<T> {
  title: string;
  /** Shown instead of the title, which is then only read aloud. Use `null` for nothing. */
  head?: ReactNode;
  cell(row: T): ReactNode;
  /** `main` takes the spare width; `wide` is left out on a phone; `end` aligns right. */
  kind?: "main" | "wide" | "end";
}

/** A table for a flush card. A click anywhere in a row is `onOpen`; give the row a link or button for the keyboard. */
export function Table<T extends { id: string | number }>(
  { label, rows, columns, onOpen, current }: {
    label: string;
    rows: T[];
    columns: Column<T>[];
    onOpen?(row: T): void;
    current?: T["id"];
  },
): ReactNode {
  return (
    <div className="table-frame" role="region" aria-label={label} tabIndex={0}>
      <table>
        <thead>
          <tr>
            {columns.map(({ title, head, kind }, at) => (
              <th key={at} scope="col" className={kind}>
                {head === undefined ? title : (
                  <>
                    <span className="visually-hidden">{title}</span>
                    {head}
                  </>
                )}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row) => (
            <tr
              key={row.id}
              className={onOpen && "opens"}
              aria-current={row.id === current || undefined}
              onClick={({ target }) => (target as Element).closest("a, button, label, select, input") || onOpen?.(row)}
            >
              {columns.map(({ cell, kind }, at) => <td key={at} className={kind}>{cell(row)}</td>)}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
