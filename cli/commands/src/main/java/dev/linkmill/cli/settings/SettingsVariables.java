package dev.linkmill.cli.settings;

import dev.linkmill.pipeline.run.LogFile;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Settings as environment variables: {@code --seal-every} is {@code LINKMILL_SEAL_EVERY}. */
final class SettingsVariables {
  private static final String PREFIX = "LINKMILL_";

  /**
   * The variable that names the log. It is read before the command line is parsed; see {@link
   * LogFile}.
   */
  static final String LOG = PREFIX + "LOG";

  /** What Kubernetes appends to a Service's name, for the variables that it gives every pod. */
  private static final Pattern OF_SERVICE =
      Pattern.compile("_(SERVICE_HOST|SERVICE_PORT(_.+)?|PORT(_\\d+_.+)?)$");

  private SettingsVariables() {}

  static String nameOf(String key) {
    return PREFIX + key.replace('-', '_').toUpperCase(Locale.ROOT);
  }

  /**
   * Returns the settings in the environment, each with its variable as its origin. An empty
   * variable counts as unset.
   */
  static List<Setting> read(Map<String, String> environment) {
    List<Setting> settings = new ArrayList<>();
    new TreeMap<>(environment)
        .forEach(
            (name, value) -> {
              if (name.startsWith(PREFIX)
                  && !name.equals(LOG)
                  && !value.isEmpty()
                  && !describesService(name, environment)) {
                String key = name.substring(PREFIX.length()).replace('_', '-');
                settings.add(new Setting(key.toLowerCase(Locale.ROOT), List.of(value), name));
              }
            });
    return settings;
  }

  private static boolean describesService(String name, Map<String, String> environment) {
    Matcher suffix = OF_SERVICE.matcher(name);
    // A Service's own name may end like a suffix, so every place is tried.
    for (int from = 0; suffix.find(from); from = suffix.start() + 1) {
      if (environment.containsKey(name.substring(0, suffix.start()) + "_SERVICE_HOST")) {
        return true;
      }
    }
    return false;
  }
}
