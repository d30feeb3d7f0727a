package dev.linkmill.soak;

import java.io.IOException;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import org.apache.flink.autoscaler.config.AutoScalerOptions;
import org.apache.flink.configuration.ConfigOption;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.MetricOptions;

/** The options that Flink's jars and the operator's autoscaler declare, and do not deprecate. */
final class KnownFlinkOptions {
  private static final String REPORTER = "^metrics\\.reporter\\.[^.]+\\.";

  private final Map<String, ConfigOption<?>> options = new HashMap<>();

  KnownFlinkOptions(List<Path> jars) throws IOException, ReflectiveOperationException {
    add(AutoScalerOptions.class);
    for (Path path : jars) {
      try (JarFile jar = new JarFile(path.toFile())) {
        for (String name : jar.stream().map(JarEntry::getName).toList()) {
          if (name.matches("org/apache/flink/(configuration|state/rocksdb)/\\w+Options.class")) {
            add(Class.forName(name.replace(".class", "").replace('/', '.')));
          }
        }
      }
    }
  }

  /** What is wrong with a setting, if anything. */
  Optional<String> objection(String key, String value) {
    String suffix = key.replaceFirst(REPORTER, "");
    if (!suffix.equals(key) && suffix.equals("port")) {
      // Prometheus's reporter reads it by name, and declares no option.
      return Optional.empty();
    }
    ConfigOption<?> option = options.get(suffix);
    if (option == null) {
      return Optional.of(key + " is no current option");
    }
    try {
      Object parsed = Configuration.fromMap(Map.of(suffix, value)).get(option);
      if (option.equals(MetricOptions.REPORTER_FACTORY_CLASS)) {
        Class.forName((String) parsed);
      }
      return Optional.empty();
    } catch (IllegalArgumentException | ClassNotFoundException refused) {
      return Optional.of(key + " cannot be " + value);
    }
  }

  private void add(Class<?> holder) throws IllegalAccessException {
    for (Field field : holder.getFields()) {
      if (Modifier.isStatic(field.getModifiers())
          && !holder.isAnnotationPresent(Deprecated.class)
          && !field.isAnnotationPresent(Deprecated.class)
          && field.trySetAccessible()
          && field.get(null) instanceof ConfigOption<?> option) {
        options.put(option.key(), option);
      }
    }
  }
}
