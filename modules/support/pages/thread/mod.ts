// A ticket's conversation in the console. The Mini App imports its parts one by one, to stay light.
export { StaffConversation } from "./staff.tsx";
