/** Reads a query a page at a time, as a harvester does. `optionsOf` gives the options of each page's request. */
export async function readPages(select, text, size, optionsOf = () => ({})) {
  const lines = [];
  for (let page = 0; lines.length === page * size; page++)
    lines.push(...(await select(`${text} LIMIT ${size} OFFSET ${page * size}`, optionsOf(page))));
  return lines;
}
