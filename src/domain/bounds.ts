// What a talk can hold. Sources and editors share these, so that an export of any edit seeds back.

/** For ids, slugs, titles, credits and tags. */
export const MAX_NAME_LENGTH = 1000;
export const MAX_DURATION_HOURS = 12;
export const FIRST_YEAR = 1970;
