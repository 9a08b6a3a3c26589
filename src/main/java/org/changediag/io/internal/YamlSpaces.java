package org.changediag.io.internal;

/**
 * Makes plain spaces, the only ones that the parser takes, of the others that part tokens: tabs, which YAML 1.2 allows
 * except to indent a block, and the no-break and wide spaces of text that was copied from a page.
 */
final class YamlSpaces {
    private YamlSpaces() {}

    /** Quoted text stays as it is, and so does a no-break space between two words. */
    static String spaced(String text) {
        if (text.chars().noneMatch(c -> c != ' ' && isSpace((char) c))) {
            return text;
        }
        char[] chars = text.toCharArray();
        int depth = 0;
        char previous = '\n';
        for (int at = 0; at < chars.length; at++) {
            char c = chars[at];
            boolean startsToken = "\n:-,[{?".indexOf(previous) >= 0;
            if (isSpace(c)) {
                int end = at;
                while (end < chars.length && isSpace(chars[end])) {
                    end++;
                }
                char next = end == chars.length ? '\n' : chars[end];
                boolean indents = previous == '\n' && depth == 0 && "#\r\n[{".indexOf(next) < 0;
                boolean betweenWords = !startsToken && "#\r\n:,]}[{\"'".indexOf(next) < 0;
                for (int k = at; k < end; k++) {
                    chars[k] = (chars[k] == '\t' ? indents : betweenWords) ? chars[k] : ' ';
                }
                at = end - 1;
                continue;
            } else if (c == '#' && (at == 0 || Character.isWhitespace(chars[at - 1]))) {
                while (at + 1 < chars.length && chars[at + 1] != '\n' && chars[at + 1] != '\r') {
                    at++;
                }
            } else if (startsToken && (c == '"' || c == '\'')) {
                at = closing(chars, at);
            } else if (c == '[' || c == '{') {
                depth++;
            } else if (c == ']' || c == '}') {
                depth = Math.max(0, depth - 1);
            }
            previous = c == '\r' ? '\n' : c;
        }
        return new String(chars);
    }

    private static boolean isSpace(char c) {
        return c == ' ' || c == '\t' || (c > 0x7f && Character.getType(c) == Character.SPACE_SEPARATOR);
    }

    private static int closing(char[] chars, int open) {
        char quote = chars[open];
        for (int at = open + 1; at < chars.length; at++) {
            boolean doubled = quote == '\'' && chars[at] == quote && at + 1 < chars.length && chars[at + 1] == quote;
            if (doubled || (quote == '"' && chars[at] == '\\')) {
                at++;
            } else if (chars[at] == quote) {
                return at;
            }
        }
        return chars.length;
    }
}
