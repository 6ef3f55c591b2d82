/** Each is far above what the real files need: 4 MB or so, rows of 3,000 characters. */
export const MAX_FILE_BYTES = 100_000_000;
export const MAX_FEED_BYTES = 50_000_000;
export const MAX_PAGE_BYTES = 5_000_000;
export const MAX_ROW_LENGTH = 200_000;
export const MAX_FIELD_LENGTH = 20_000;
