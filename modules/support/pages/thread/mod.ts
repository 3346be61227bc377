// A ticket's conversation, shared by the Mini App and the console.
export { type History, type ThreadEntry, useHistory } from "./history.ts";
export { Thread } from "./thread.tsx";
export { Composer, type Outgoing, uploadOf } from "./composer.tsx";
export { StaffConversation } from "./staff.tsx";
