// Places in one module's page where other modules draw, without either naming the other.
import { type ComponentType, type Context, createContext, type ReactNode, useContext } from "react";

/** A line of the list that `/` opens in the composer. It is found by its label, then by its detail. */
export interface Insertable {
  label: string;
  detail: string;
  choose(): void;
}

/** What is drawn in each slot is given these. */
export interface SlotProps {
  /** Among the buttons under a reply in the console. */
  composer: {
    ticketId: number;
    /** The agent has been in the field. Most tickets are only read, so fetch nothing until then. */
    active: boolean;
    /** Replaces what this part adds to the list that `/` opens. Call it from an effect. */
    offer(owner: string, items: Insertable[]): void;
    /** Types at the caret. `format` is spans as in Telegram's entities. */
    insert(words: { text: string; format: { type: string; offset: number; length: number; url?: string }[] }): void;
  };
  /** Under the messages of a customer's ticket in the Mini App. */
  "own-ticket": { ticketId: number; closed: boolean };
}

/** The parts that the viewer may see in a slot, by their page's id. The app's shell provides it. */
export type PartsOf = (slot: string) => [id: string, Part: ComponentType<object>][];

export const SlotContext: Context<PartsOf> = createContext<PartsOf>(() => []);

/** Draws what the running modules' pages have under this name in `parts`. */
export function Slot<Name extends keyof SlotProps>({ name, props }: { name: Name; props: SlotProps[Name] }): ReactNode {
  return useContext(SlotContext)(name).map(([id, Part]) => <Part key={id} {...props} />);
}
