import { defineModule } from "../../bot/mod.ts";
import { chatSettings } from "./settings.ts";

export default defineModule({
  name: "livechat",
  requires: ["support"],
  settings: chatSettings,
});
