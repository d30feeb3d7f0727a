package dev.linkmill.cli.settings;

import java.util.List;

/**
 * An option as a file or the environment gives it.
 *
 * @param key the option's name, without its dashes in front
 * @param origin where it is set, for messages
 */
record Setting(String key, List<String> values, String origin) {
  String flag() {
    return "--" + key;
  }
}
