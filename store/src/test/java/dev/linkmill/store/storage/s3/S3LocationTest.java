package dev.linkmill.store.storage.s3;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.linkmill.LinkmillException;
import dev.linkmill.store.storage.Storage;
import dev.linkmill.store.storage.location.StorageLocation;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import software.amazon.awssdk.core.exception.SdkClientException;

/** Nothing here sends a request. */
class S3LocationTest {
  private static final S3Settings SETTINGS = new S3Settings("http://127.0.0.1:9", true, "eu-1");

  @ParameterizedTest
  @ValueSource(strings = {"", "a/b", "a/", "a b+c%20é", "page?region=1", "?"})
  void anyKeyAndItsSettingsSurviveTheTextForm(String key) {
    for (S3Settings settings : List.of(SETTINGS, S3Settings.NONE)) {
      S3Location location = new S3Location("crawls", key, settings);
      assertThat(S3Location.parse(location.toString())).isEqualTo(location);
    }
  }

  @Test
  void aStoreTravelsWithItsSettingsAndIsNamedWithout() {
    Storage storage = S3Location.parse("s3://crawls/store/").orWith(SETTINGS).storage();

    assertThat(storage.location())
        .isEqualTo("s3://crawls/store?endpoint=http://127.0.0.1:9&path-style=true&region=eu-1");
    assertThat(storage.name()).isEqualTo("s3://crawls/store");
  }

  @Test
  void aNamesOwnSettingsWin() {
    assertThat(S3Location.parse("s3://crawls?region=eu-2").orWith(SETTINGS).settings())
        .isEqualTo(new S3Settings(null, false, "eu-2"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "s3://",
        "s3://me:hunter2@crawls/store",
        "s3://crawls/store?secret=hunter2",
        "s3://crawls/store?endpoint=http://me:hunter2@127.0.0.1",
        "s3://crawls/store?endpoint=127.0.0.1:9",
        "s3://crawls/store?region=eu west"
      })
  void aMalformedNameIsRefusedWithoutRepeatingASecret(String location) {
    assertThatThrownBy(() -> StorageLocation.open(location))
        .isInstanceOf(LinkmillException.class)
        .hasMessageNotContaining("hunter2");
  }

  @Test
  void anEnvironmentWithoutRegionOrCredentialsIsToldWhatToSet() {
    S3Location store = S3Location.parse("s3://crawls/store");
    SdkClientException none = SdkClientException.create("none");

    assertThatThrownBy(
            () ->
                S3Clients.region(
                    store,
                    () -> {
                      throw none;
                    }))
        .hasMessageContainingAll("s3://crawls/store", "--s3-region", "AWS_REGION");
    assertThatThrownBy(
            () ->
                S3Clients.credentials(
                    store,
                    () -> {
                      throw none;
                    }))
        .hasMessageContainingAll("s3://crawls/store", "AWS_ACCESS_KEY_ID");
  }

  @Test
  void withoutTheSdkAFolderWorksAndS3SaysWhatToAdd(@TempDir Path folder) throws Exception {
    URL[] ownClasses =
        Stream.of(Storage.class, LinkmillException.class)
            .map(type -> type.getProtectionDomain().getCodeSource().getLocation())
            .toArray(URL[]::new);
    try (URLClassLoader loader =
        new URLClassLoader(ownClasses, ClassLoader.getPlatformClassLoader())) {
      Class<?> storage = loader.loadClass(Storage.class.getName());
      Method at = loader.loadClass(StorageLocation.class.getName()).getMethod("open", String.class);

      assertThat(
              storage
                  .getMethod("list", String.class)
                  .invoke(at.invoke(null, folder.toString()), ""))
          .isEqualTo(List.of());
      assertThatThrownBy(() -> at.invoke(null, "s3://crawls/store"))
          .cause()
          .hasMessageContaining("without the AWS SDK: add the dependencies");
    }
  }
}
