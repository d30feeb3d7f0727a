package dev.linkmill.cli.archive;

import static org.assertj.core.api.Assertions.assertThat;

import dev.linkmill.connectors.url.Urls;
import java.io.File;
import java.io.IOException;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The archive, unpacked read-only under a path with a space, and run through a symbolic link. */
@Timeout(300)
class ArchiveTest {
  private static final String VERSION = System.getProperty("linkmill.version");
  private static final String JOB_JAR = "k8s/target/linkmill-job.jar";
  private static final String LINKS =
      "https://a.test/\thttps://b.test/\nhttps://b.test/\thttps://c.test/\n";

  @TempDir static Path folder;

  private static Path home;
  private static String linkmill;

  @BeforeAll
  static void unpack() throws Exception {
    String name = "linkmill-" + VERSION;
    Path programs = Files.createDirectory(folder.resolve("my programs"));
    Path archive = Path.of("target", name + ".tar.gz").toAbsolutePath();
    run("tar", "-xzf", archive.toString(), "-C", programs.toString());
    home = programs.resolve(name);
    run("chmod", "-R", "a-w", home.toString());
    Path script = folder.relativize(home.resolve("bin/linkmill"));
    linkmill = Files.createSymbolicLink(folder.resolve("linkmill"), script).toString();
  }

  @Test
  void itRunsTheDemoAnIngestAndAnExport() throws Exception {
    Map<Path, FileTime> unpacked = changeTimes();
    Files.writeString(folder.resolve("my links.tsv"), LINKS);

    assertThat(run(linkmill, "demo", "my links.tsv")).contains("matches the input");
    run(linkmill, "ingest", "--store", "my store", "my links.tsv");
    assertThat(run(linkmill, "export", "--store", "my store", "--to", "-")).isEqualTo(LINKS);

    // The times are compared because read-only permissions would not stop root from writing.
    assertThat(changeTimes()).isEqualTo(unpacked);
  }

  @Test
  void theCommandAndTheManifestsNameItsVersion() throws Exception {
    assertThat(run(linkmill, "--version")).isEqualTo("linkmill " + VERSION + "\n");
    for (String overlay : List.of("laptop", "production")) {
      assertThat(home.resolve("k8s/" + overlay + "/kustomization.yaml"))
          .content()
          .contains("newTag: " + VERSION + "\n");
    }
    assertThat(List.of("LICENSE", "docs/operations.md", JOB_JAR))
        .allSatisfy(file -> assertThat(home.resolve(file)).isNotEmptyFile());
  }

  @Test
  void itHasTheLibrariesThatThePipelineIsTestedWith() throws IOException {
    String tested = Files.readString(Path.of("../commands/target/classpath"));

    assertThat(List.of(tested.split(File.pathSeparator, -1)))
        .map(jar -> Path.of(jar).getFileName().toString())
        .map(jar -> jar.startsWith("linkmill-") ? jar.replace(".jar", "-" + VERSION + ".jar") : jar)
        .isNotEmpty()
        .isSubsetOf(home.resolve("lib").toFile().list());
  }

  @Test
  void itHoldsNothingOfTheTestKit() throws IOException {
    List<String> testKit = List.of("testkit", "soak", "benchmarks");
    assertThat(home.resolve("lib").toFile().list())
        .contains("linkmill.jar")
        .noneMatch(jar -> testKit.stream().anyMatch(jar::contains));
    try (JarFile job = new JarFile(home.resolve(JOB_JAR).toFile())) {
      assertThat(job.stream().map(JarEntry::getName))
          .contains("dev/linkmill/cli/LinkmillCommand.class")
          .noneMatch(
              entry -> testKit.stream().anyMatch(name -> entry.startsWith("dev/linkmill/" + name)));
    }
  }

  /**
   * The job jar has only a part of ICU's data. These hosts need mapping, joiners and bidi rules.
   */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "bücher.example",
        "faß.example",
        "ａ.例え.example",
        "مثال.example",
        "aא.example",
        "a\u200db.example",
        "क्\u200dष.example"
      })
  void theJobJarNormalisesInternationalHosts(String host) throws Exception {
    String url = "https://" + host + "/";
    URL[] jar = {home.resolve(JOB_JAR).toUri().toURL()};
    try (URLClassLoader job = new URLClassLoader(jar, ClassLoader.getPlatformClassLoader())) {
      Method normalize = job.loadClass(Urls.class.getName()).getMethod("normalize", String.class);
      assertThat(normalize.invoke(null, url)).isEqualTo(Urls.normalize(url));
    }
  }

  @Test
  void bashCompletesAnOption() throws Exception {
    String pressTab =
        """
        . "$0"
        COMP_LINE='linkmill ingest --wat' COMP_WORDS=(linkmill ingest --wat) COMP_CWORD=2
        _complete_linkmill
        echo "${COMPREPLY[@]}"
        """;

    assertThat(run("bash", "-c", pressTab, home.resolve("completion/linkmill.bash").toString()))
        .isEqualTo("--watch\n");
  }

  /** Returns the standard output of a command that must succeed. */
  private static String run(String... command) throws IOException, InterruptedException {
    Path output = folder.resolve("output");
    Path errors = folder.resolve("errors");
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectOutput(output.toFile())
            .redirectError(errors.toFile());
    builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
    builder.environment().put("JAVA_OPTS", "-XX:TieredStopAtLevel=1");
    builder.environment().put("LINKMILL_LOG", System.getProperty("linkmill.log"));
    Process process = builder.start();
    try {
      assertThat(process.waitFor())
          .as("%s: %s", List.of(command), Files.readString(errors))
          .isZero();
    } finally {
      process.destroyForcibly();
    }
    return Files.readString(output);
  }

  private static Map<Path, FileTime> changeTimes() throws IOException {
    Map<Path, FileTime> times = new HashMap<>();
    try (Stream<Path> files = Files.walk(home)) {
      for (Path file : files.toList()) {
        times.put(file, Files.getLastModifiedTime(file));
      }
    }
    return times;
  }
}
