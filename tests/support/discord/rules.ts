// What Discord refuses. The schemas come from its OpenAPI file; the rules that they leave out are added here.
import * as spec from "discord-api-spec/zod";

export class Refused extends Error {
  constructor(readonly status, readonly code, message, readonly more = {}, readonly headers = {}) {
    super(message);
  }
}

export const MAX_UPLOAD = 10 * 2 ** 20;
const malformed = (why) => new Refused(400, 50035, `Invalid Form Body: ${why}`);

export function fit(name, body) {
  const parsed = spec[`${name}Schema`].safeParse(body);
  if (!parsed.success) throw malformed(JSON.stringify(parsed.error.issues).slice(0, 500));
}

export function checkMessage({ content = "", components = [], nonce, attachments = [] }, files = []) {
  if (content.length > 2000) throw malformed("content must be 2000 or fewer in length");
  if (!content.trim() && files.length === 0) throw new Refused(400, 50006, "Cannot send an empty message");
  if (`${nonce ?? ""}`.length > 25) throw malformed("nonce must be 25 or fewer in length");
  if (files.some(({ bytes }) => bytes.length > MAX_UPLOAD)) throw new Refused(413, 40005, "Request entity too large");
  if (attachments.some(({ id }) => !files[id])) throw malformed("an attachment names no file");
  if (components.length > 5) throw malformed("at most 5 rows");
  if (components.some((row) => row.components.length < 1 || row.components.length > 5)) throw malformed("1 to 5 a row");
  const buttons = components.flatMap((row) => row.components);
  if (new Set(buttons.map(({ custom_id }) => custom_id)).size < buttons.length) throw malformed("custom_id repeats");
  if (buttons.some(({ label, custom_id }) => !label || label.length > 80 || !custom_id || custom_id.length > 100)) {
    throw malformed("a button's label or custom_id");
  }
}

export function checkCommands(commands) {
  for (const command of commands) {
    fit("ApplicationCommandUpdateRequest", command);
    for (const entry of [command, ...command.options ?? []]) {
      for (const name of [entry.name, ...Object.values(entry.name_localizations ?? {})]) {
        if (!/^[-_\p{Ll}\p{Lo}\p{N}]{1,32}$/u.test(name)) throw malformed(`the name ${name}`);
      }
      for (const text of [entry.description, ...Object.values(entry.description_localizations ?? {})]) {
        if (!text || text.length > 100) throw malformed(`the description of ${entry.name}`);
      }
    }
  }
}

/** The first response to an interaction. */
export function checkCallback(interaction, response) {
  const allowed = { 1: [1], 2: [4, 5, 9], 3: [4, 5, 6, 7, 9], 5: [4, 5, 6, 7] }[interaction.type] ?? [];
  if (!allowed.includes(response.type)) throw malformed(`type ${response.type} cannot answer ${interaction.type}`);
  if (response.type === 9) fit("ModalInteractionCallbackRequest", response);
  if (response.type === 4 || response.type === 5) fit("CreateMessageInteractionCallbackRequest", response);
  if (response.type === 4) checkMessage(response.data);
}
