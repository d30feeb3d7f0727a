package dev.linkmill.connectors.html;

import dev.linkmill.codec.io.ByteSearch;

/**
 * Finds the end of the parts of a page in which tags are only text: comments, CDATA sections,
 * scripts and other raw text. A part that is never closed runs to the end of the page.
 */
final class OpaqueText {
  private static final String SCRIPT = "script";

  private OpaqueText() {}

  /** Returns the position after a comment whose text begins at {@code start}. */
  static int afterComment(byte[] page, int start, int end) {
    for (int at = nextClose(page, start, end); at < end; at = nextClose(page, at + 1, end)) {
      // The opening dashes can serve for "-->", as in "<!-->", but not for "--!>".
      if (followsTwo('-', page, at)
          || (page[at - 1] == '!'
              && at - "--!".length() >= start
              && followsTwo('-', page, at - 1))) {
        return at + 1;
      }
    }
    return end;
  }

  /** Returns the position after a CDATA section whose text begins at {@code start}. */
  static int afterCdata(byte[] page, int start, int end) {
    for (int at = nextClose(page, start, end); at < end; at = nextClose(page, at + 1, end)) {
      if (followsTwo(']', page, at)) {
        return at + 1;
      }
    }
    return end;
  }

  /** Returns the position after a doctype, a processing instruction or a malformed comment. */
  static int afterDeclaration(byte[] page, int start, int end) {
    return Math.min(nextClose(page, start, end) + 1, end);
  }

  /** Returns the position of the end tag of an element of raw text, such as a style or a title. */
  static int endTagOf(String name, byte[] page, int start, int end) {
    int at = ByteSearch.indexOf(page, start, end, '<');
    while (at < end && !isEndTag(name, page, at, end)) {
      at = ByteSearch.indexOf(page, at + 1, end, '<');
    }
    return at;
  }

  /**
   * Returns the position of a script's end tag. Between the marks of a comment, a script can hold
   * the start and end tags of another script, as old pages do to write one into the document.
   */
  static int endTagOfScript(byte[] page, int start, int end) {
    boolean inComment = false;
    boolean inInnerScript = false;
    for (int at = start; at < end; at++) {
      if (!inComment) {
        at = ByteSearch.indexOf(page, at, end, '<');
        if (at == end || isEndTag(SCRIPT, page, at, end)) {
          return at;
        }
        inComment = Ascii.startsWithIgnoringCase(page, at, end, "<!--");
      } else if (page[at] == '>' && followsTwo('-', page, at)) {
        inComment = false;
        inInnerScript = false;
      } else if (page[at] == '<' && isEndTag(SCRIPT, page, at, end)) {
        if (!inInnerScript) {
          return at;
        }
        inInnerScript = false;
      } else if (page[at] == '<') {
        inInnerScript |= isTagName(SCRIPT, page, at + 1, end);
      }
    }
    return end;
  }

  private static boolean isEndTag(String name, byte[] page, int open, int end) {
    return open + 1 < end && page[open + 1] == '/' && isTagName(name, page, open + 2, end);
  }

  private static boolean isTagName(String name, byte[] page, int start, int end) {
    int after = start + name.length();
    return after < end
        && Ascii.is(Ascii.ENDS_TAG_NAME, page[after])
        && Ascii.startsWithIgnoringCase(page, start, end, name);
  }

  private static int nextClose(byte[] page, int start, int end) {
    return ByteSearch.indexOf(page, start, end, '>');
  }

  private static boolean followsTwo(char mark, byte[] page, int at) {
    return page[at - 1] == mark && page[at - 2] == mark;
  }
}
