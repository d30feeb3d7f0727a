package dev.linkmill.connectors.url;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.linkmill.LinkmillException;
import java.io.IOException;
import java.io.InputStream;
import java.net.IDN;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The public suffix list, as crawler-commons ships it. That library's own matcher needs a newer
 * commons-io than a Flink cluster has.
 */
final class PublicSuffixes {
  private static final String RESOURCE = "/effective_tld_names.dat";
  private static final List<String> LINES = read();

  static final PublicSuffixes ALL = new PublicSuffixes(LINES.stream());
  static final PublicSuffixes ICANN =
      new PublicSuffixes(
          LINES.stream().takeWhile(line -> !line.contains("===END ICANN DOMAINS===")));

  /**
   * Each rule is a suffix, a wildcard such as {@code *.ck}, or an exception such as {@code
   * !www.ck}.
   */
  private final Set<String> rules;

  private PublicSuffixes(Stream<String> lines) {
    rules =
        lines
            .filter(line -> !line.isBlank() && !line.startsWith("//"))
            .map(rule -> IDN.toASCII(rule.strip(), IDN.ALLOW_UNASSIGNED))
            .collect(Collectors.toSet());
  }

  /**
   * Returns a host's longest public suffix with the label before it. An address or a suffix is its
   * own domain.
   */
  String domain(String host) {
    if (host.matches("[0-9.]+|\\[.*")) {
      return host;
    }
    String name = host.endsWith(".") ? host.substring(0, host.length() - 1) : host;
    String longer = name;
    for (int dot = name.indexOf('.'); dot >= 0; dot = name.indexOf('.')) {
      if (rules.contains("!" + name)) {
        return name;
      } else if (rules.contains(name) || rules.contains("*" + name.substring(dot))) {
        break;
      }
      longer = name;
      name = name.substring(dot + 1);
    }
    return longer;
  }

  private static List<String> read() {
    try (InputStream list = requireNonNull(PublicSuffixes.class.getResourceAsStream(RESOURCE))) {
      return new String(list.readAllBytes(), UTF_8).lines().toList();
    } catch (IOException failure) {
      throw LinkmillException.of("read", RESOURCE, failure);
    }
  }
}
