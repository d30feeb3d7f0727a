package dev.linkmill.connectors.webgraph;

import dev.linkmill.LinkmillException;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Properties;

/**
 * What the {@code .properties} file says about a BV graph.
 *
 * @param minInterval 0 if lists have no intervals
 * @param parameter of the zeta or Golomb code
 */
record BvProperties(
    long nodes, long arcs, int window, int minInterval, int parameter, Codes codes) {
  private static final int MAX_WINDOW = 1 << 20;

  /** The code of each part of a list. */
  record Codes(
      BvCode degrees, BvCode references, BvCode blockCounts, BvCode blocks, BvCode residuals) {}

  static BvProperties read(String file, InputStream in) {
    Properties properties = new Properties();
    try {
      properties.load(in);
      return of(properties);
    } catch (IOException e) {
      throw LinkmillException.of("read", file, e);
    } catch (IllegalArgumentException e) {
      throw new LinkmillException(file + " describes no readable BV graph: " + e.getMessage(), e);
    }
  }

  private static BvProperties of(Properties properties) {
    expect(properties, "graphclass", "BVGraph");
    expect(properties, "version", "0");
    expect(properties, "endianness", "big");
    properties.putIfAbsent("zetak", "3");
    List<String> flags =
        List.of(properties.getProperty("compressionflags", "").strip().split("[|\\s]+", -1));
    return new BvProperties(
        number(properties, "nodes", 0, Long.MAX_VALUE),
        number(properties, "arcs", 0, Long.MAX_VALUE),
        (int) number(properties, "windowsize", 0, MAX_WINDOW),
        (int) number(properties, "minintervallength", 0, Integer.MAX_VALUE),
        (int) number(properties, "zetak", 1, Integer.MAX_VALUE),
        new Codes(
            code(flags, "OUTDEGREES_", BvCode.GAMMA),
            code(flags, "REFERENCES_", BvCode.UNARY),
            code(flags, "BLOCK_COUNT_", BvCode.GAMMA),
            code(flags, "BLOCKS_", BvCode.GAMMA),
            code(flags, "RESIDUALS_", BvCode.ZETA)));
  }

  private static void expect(Properties properties, String key, String expected) {
    String value = properties.getProperty(key, expected).strip();
    if (!value.equals(expected) && !value.endsWith("." + expected)) {
      throw new IllegalArgumentException(key + " is " + value + ", not " + expected);
    }
  }

  private static long number(Properties properties, String key, long minimum, long maximum) {
    String text = properties.getProperty(key, "missing").strip();
    long value = text.matches("\\d{1,18}") ? Long.parseLong(text) : -1;
    if (value < minimum || value > maximum) {
      throw new IllegalArgumentException(key + " is " + text);
    }
    return value;
  }

  private static BvCode code(List<String> flags, String prefix, BvCode standard) {
    for (BvCode code : BvCode.values()) {
      if (flags.contains(prefix + code)) {
        return code;
      }
    }
    if (flags.stream().anyMatch(flag -> flag.startsWith(prefix))) {
      throw new IllegalArgumentException("one of the compressionflags " + flags + " is unknown");
    }
    return standard;
  }
}
