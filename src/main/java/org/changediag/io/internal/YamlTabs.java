package org.changediag.io.internal;

import java.util.Arrays;

/** YAML 1.2 lets tabs part its tokens, though not indent its blocks. The parser takes only spaces in both places. */
final class YamlTabs {
    private YamlTabs() {}

    /** Makes spaces of the tabs that are outside quotes, and do not indent a block. */
    static String spaced(String text) {
        char[] chars = text.toCharArray();
        int depth = 0;
        char previous = '\n';
        for (int at = 0; at < chars.length; at++) {
            char c = chars[at];
            boolean startsToken = "\n:-,[{?".indexOf(previous) >= 0;
            if (c == ' ' || c == '\t') {
                int end = at;
                while (end < chars.length && (chars[end] == ' ' || chars[end] == '\t')) {
                    end++;
                }
                if (previous != '\n' || depth > 0 || end == chars.length || "#\r\n[{".indexOf(chars[end]) >= 0) {
                    Arrays.fill(chars, at, end, ' ');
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
