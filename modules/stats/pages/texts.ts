import { useTexts } from "../../_ui/mod.ts";
import en from "./stats.en.ftl" with { type: "text" };
import ru from "./stats.ru.ftl" with { type: "text" };

export const useStatsTexts = () => useTexts({ en, ru });
