package dev.linkmill.connectors.input.json;

import dev.linkmill.connectors.io.TextRecords;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;

/**
 * The objects of a JSON array, or of a series of objects that span lines. Only braces and strings
 * are followed, so an object with bad content does not affect the objects after it. Other text
 * between objects is returned as a record too, for the parser to refuse.
 */
public final class JsonObjects extends TextRecords {
  private long currentLine = 1;
  private int openArrays;

  public JsonObjects(InputStream utf8) {
    super(utf8);
  }

  @Override
  public boolean next() throws IOException {
    tooLong = false;
    if (!findStart()) {
      if (openArrays > 0) {
        throw new EOFException("its JSON array is not closed");
      }
      return false;
    }
    line = currentLine;
    terminated = buffer[end] == '{' ? passObject() : passOther();
    checkLength();
    return true;
  }

  private boolean findStart() throws IOException {
    for (start = end; end < limit || fill(); start = ++end) {
      switch (buffer[end]) {
        case '[' -> openArrays++;
        case ']' -> openArrays--;
        case '\n' -> currentLine++;
        case ' ', '\t', '\r', ',', (byte) 0xef, (byte) 0xbb, (byte) 0xbf -> {}
        default -> {
          return true;
        }
      }
    }
    return false;
  }

  private boolean passObject() throws IOException {
    int depth = 0;
    boolean inString = false;
    boolean escaped = false;
    while (end < limit || fill()) {
      byte next = buffer[end++];
      if (next == '\n') {
        currentLine++;
        // No string spans lines, so a lost quote does not swap strings and structure in the rest of
        // the file.
        inString = false;
      } else if (inString) {
        inString = escaped || next != '"';
        escaped = !escaped && next == '\\';
      } else if (next == '"') {
        inString = true;
      } else if (next == '{') {
        depth++;
      } else if (next == '}' && --depth == 0) {
        return true;
      }
    }
    return false;
  }

  private boolean passOther() throws IOException {
    while ((end < limit || fill()) && "{[],\n".indexOf(buffer[end]) < 0) {
      end++;
    }
    return true;
  }
}
