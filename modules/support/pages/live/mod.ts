export { type Colleague, usePresence } from "./presence.ts";
