export { invitations } from "./invitations.ts";
export { keyReads } from "./key_reads.ts";
export { keys } from "./keys.ts";
export { loginCodes, signIns } from "./sign_ins.ts";
