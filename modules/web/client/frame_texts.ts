import type { Translate } from "../../../bot/mod.ts";
import { useTexts } from "../../_ui/mod.ts";
import en from "./frame.en.ftl" with { type: "text" };
import ru from "./frame.ru.ftl" with { type: "text" };

/** The texts that only the console needs. */
export const useFrameTexts = (): Translate => useTexts({ en, ru });
