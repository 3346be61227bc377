export { invitations } from "./invitations.ts";
export { keys } from "./keys.ts";
export { loginCodes, signIns } from "./sign_ins.ts";
