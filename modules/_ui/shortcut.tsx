import { Fragment, type ReactNode } from "react";
import { capsOf } from "./keys.ts";
import { useTexts } from "./texts.ts";

/** A shortcut, drawn as its keys. */
export function Shortcut({ keys }: { keys: string }): ReactNode {
  const t = useTexts();
  return (
    <span className="shortcut">
      {capsOf(keys).map((caps, at) => (
        <Fragment key={at}>
          {at > 0 && t("keys-then")}
          {caps.map((cap) => <kbd key={cap}>{cap}</kbd>)}
        </Fragment>
      ))}
    </span>
  );
}
