// As it loads, grammY asks `process` for the platform, and Deno then loads much of its Node support: a tenth of the
// start. Without `process` it asks `Deno` or `navigator`. No other code runs between these three lines.
import { restoreProcess } from "./hide_process.ts";
import "grammy/web";

restoreProcess();
