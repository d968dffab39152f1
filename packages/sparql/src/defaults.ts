/** How deep brackets of any kind may nest. Apart from the parser, so that the command line can read it cheaply. */
export const DEFAULT_MAX_DEPTH = 256;
