import { accountOf } from "../business.ts";
import { badRequest } from "../errors.ts";
import type { Methods } from "./method.ts";

export const businessMethods: Methods = {
  getBusinessConnection: ({ business_connection_id }, { world }) =>
    accountOf(world, business_connection_id, true).connection,

  deleteBusinessMessages({ business_connection_id, message_ids = [] }, { world }) {
    if (message_ids.length === 0) throw badRequest("message identifiers are not specified");
    if (message_ids.length > 100) throw badRequest("too many message identifiers specified");
    accountOf(world, business_connection_id).remove(message_ids);
    return true;
  },
};
