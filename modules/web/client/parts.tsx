import { type ComponentType, type ReactNode, Suspense, useMemo } from "react";
import { SlotContext } from "../../_ui/mod.ts";
import { Boundary, type PageComponents, type PageInfo } from "./pages.tsx";

/** A part that is loading or broken leaves the page around it working. */
function contained(Part: ComponentType<object>): ComponentType<object> {
  return (props) => (
    <Boundary fallback={null}>
      <Suspense>
        <Part {...props} />
      </Suspense>
    </Boundary>
  );
}

/** Fills the slots below it with the parts of the pages that the viewer may open. */
export function PageParts(
  { pages, components, children }: { pages: PageInfo[]; components: PageComponents; children: ReactNode },
): ReactNode {
  const parts = useMemo(
    () => new Map([...components].map(([id, part]) => [id, contained(part as ComponentType<object>)])),
    [components],
  );
  const partsOf = (slot: string) =>
    pages.flatMap<[string, ComponentType<object>]>(({ id }) => {
      const part = parts.get(`${id}@${slot}`);
      return part ? [[id, part]] : [];
    });
  return <SlotContext value={partsOf}>{children}</SlotContext>;
}
