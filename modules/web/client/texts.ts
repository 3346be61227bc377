import type { Translate } from "../../../bot/mod.ts";
import { useTexts } from "../../_ui/mod.ts";
import en from "./shell.en.ftl" with { type: "text" };
import ru from "./shell.ru.ftl" with { type: "text" };

export const useShellTexts = (): Translate => useTexts({ en, ru });
