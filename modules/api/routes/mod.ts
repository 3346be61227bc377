import auditLog from "./audit.ts";
import botSettings from "./bot_settings.ts";
import downloads from "./downloads.ts";
import groups from "./groups.ts";
import invitations from "./invitations.ts";
import health from "./health.ts";
import keys from "./keys.ts";
import me from "./me.ts";
import permissions from "./permissions.ts";
import signIns from "./sign_ins.ts";
import system from "./system.ts";
import users from "./users.ts";

export default [
  ...system,
  ...health,
  ...me,
  ...downloads,
  ...users,
  ...permissions,
  ...groups,
  ...botSettings,
  ...keys,
  ...auditLog,
  ...signIns,
  ...invitations,
];
