/** The most that a snapshot or a recording inflates to. The option `maxFileBytes` can lower it. */
export const MAX_FILE_BYTES = 1 << 30;
