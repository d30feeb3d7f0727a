package dev.linkmill.cli.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.linkmill.Internal;
import java.io.IOException;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The API is all that is public, and not marked {@link Internal}. */
class JavaApiTest {
  private static final List<Class<?>> API =
      new ClassFileImporter()
              .withImportOption(new ImportOption.DoNotIncludeTests())
              // These lie below codec, and so cannot carry its annotation.
              .withImportOption(
                  location -> !location.contains("testkit/") && !location.contains("cli/demo-"))
              .importPackages("dev.linkmill")
              .stream()
              .filter(type -> type.getModifiers().contains(JavaModifier.PUBLIC))
              .<Class<?>>map(JavaClass::reflect)
              .filter(JavaApiTest::isApi)
              .toList();

  @Test
  void itIsAsRecorded() throws IOException {
    Surface.assertRecorded("java.txt", API.stream().flatMap(JavaApiTest::describe));
  }

  @Test
  void itsSignaturesNameNothingInternal() {
    Pattern ours = Pattern.compile("dev\\.linkmill[.a-z]*[A-Z][\\w$]*");
    assertThat(
            API.stream()
                .flatMap(JavaApiTest::describe)
                .flatMap(line -> ours.matcher(line).results())
                .map(MatchResult::group))
        .isNotEmpty()
        .isSubsetOf(API.stream().map(Class::getName).toList());
  }

  private static boolean isApi(Class<?> type) {
    return isOpen(type, type.getModifiers())
        && !type.getPackage().isAnnotationPresent(Internal.class)
        && (type.getEnclosingClass() == null || isApi(type.getEnclosingClass()));
  }

  private static boolean isOpen(AnnotatedElement element, int modifiers) {
    return (Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers))
        && !element.isAnnotationPresent(Internal.class);
  }

  /**
   * Describes a type in lines. Its own line lists its abstract methods, since one more would break
   * those who implement it.
   */
  private static Stream<String> describe(Class<?> type) {
    List<String> abstracts =
        Stream.of(type.getDeclaredMethods())
            .filter(method -> Modifier.isAbstract(method.getModifiers()))
            .map(Method::getName)
            .sorted()
            .toList();
    return Stream.of(
            Stream.of(type.toGenericString() + (abstracts.isEmpty() ? "" : " with " + abstracts)),
            Stream.concat(
                    Stream.ofNullable(type.getGenericSuperclass()),
                    Stream.of(type.getGenericInterfaces()))
                .filter(parent -> parent != Object.class)
                .map(parent -> type.getName() + " is a " + parent.getTypeName()),
            Stream.of(type.getDeclaredFields())
                .filter(field -> isOpen(field, field.getModifiers()))
                .map(Field::toGenericString),
            Stream.<Executable>concat(
                    Stream.of(type.getDeclaredConstructors()), Stream.of(type.getDeclaredMethods()))
                .filter(member -> isOpen(member, member.getModifiers()) && !member.isSynthetic())
                .map(Executable::toGenericString))
        .flatMap(lines -> lines);
  }
}
