// Apart from the code that uses them, so that the command line can read them cheaply.

export const DEFAULT_MAX_FETCH_SIZE = 4 * 2 ** 30;
/** In milliseconds. */
export const DEFAULT_PEER_TIMEOUT = 5000;
