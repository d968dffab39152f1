/** The bodies of character classes, for expressions with the `u` flag, that XML names and Turtle's labels share. */
export const NAME_START =
  "A-Za-z_\\xC0-\\xD6\\xD8-\\xF6\\xF8-\\u02FF\\u0370-\\u037D\\u037F-\\u1FFF\\u200C-\\u200D\\u2070-\\u218F" +
  "\\u2C00-\\u2FEF\\u3001-\\uD7FF\\uF900-\\uFDCF\\uFDF0-\\uFFFD\\u{10000}-\\u{EFFFF}";
export const NAME_PART = `\\u0300-\\u036F${NAME_START}0-9.\\xB7\\u203F-\\u2040\\-`;
