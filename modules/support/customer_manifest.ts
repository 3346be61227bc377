import { lazy, type Module } from "../../bot/mod.ts";
import { wordless } from "../_commands/mod.ts";
import type { customerSettings, deskSettings } from "./settings.ts";

const customer = () => import("./commands/customer.ts");
const setup = () => import("./commands/setup.ts");
const personalData = () => import("./personal_data.ts");

type Manifest = Required<Module<typeof deskSettings, typeof customerSettings>>;

/** The part of the manifest that serves customers and set-up. */
export const customerManifest: Pick<Manifest, "commands" | "callbacks" | "doctor" | "activity" | "userData"> = {
  commands: [
    {
      name: "start",
      visibility: "public",
      description: "Start talking to us",
      access: "restricted",
      handler: async (ctx) =>
        ctx.chat?.type === "private" ? (await customer()).welcome(ctx) : (await setup()).showSetup(ctx),
    },
    {
      name: "tickets",
      visibility: "public",
      description: "Your support tickets",
      chats: "private",
      handler: wordless(lazy(customer, "listOwn")),
    },
  ],
  callbacks: [
    { name: "use_chat", access: "owner", chats: "group", handler: lazy(setup, "useChat") },
    { name: "own_page", chats: "private", handler: lazy(customer, "turnPage") },
    { name: "own_pick", chats: "private", handler: lazy(customer, "pickTicket") },
    { name: "own_projects", chats: "private", handler: lazy(customer, "offerProjects") },
    { name: "own_project", chats: "private", handler: lazy(customer, "pickProject") },
    { name: "own_close", chats: "private", handler: lazy(customer, "closeChosen") },
    { name: "rate", chats: "private", handler: lazy(customer, "rateOwn") },
  ],
  doctor: lazy(setup, "doctor"),
  activity: lazy(personalData, "activity"),
  userData: { export: lazy(personalData, "exportData"), erase: lazy(personalData, "erase") },
};
