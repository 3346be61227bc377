export const CHANNEL = "discord";
/** Of one Discord message. */
export const MAX_CONTENT = 2000;
/** What the desk cuts a text into, which leaves room for the line about typed messages. */
export const MAX_PART = 1880;
/** What Discord lets a bot upload. */
export const MAX_UPLOAD = 10 * 2 ** 20;
/** What the desk takes. */
export const MAX_DOWNLOAD = 20 * 2 ** 20;
/** The most that a form's field holds. */
export const MAX_TYPED = 4000;
