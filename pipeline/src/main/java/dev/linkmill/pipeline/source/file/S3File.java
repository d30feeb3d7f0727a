package dev.linkmill.pipeline.source.file;

import dev.linkmill.connectors.input.InputOptions;
import dev.linkmill.connectors.input.detection.InputFile;
import dev.linkmill.store.storage.s3.ObjectVersion;
import java.io.InputStream;

/** An object on S3. */
public record S3File(ObjectVersion object) implements SourceFile {
  @Override
  public String name() {
    return object.location().name();
  }

  @Override
  public String location() {
    return object.location().toString();
  }

  @Override
  public InputStream openBytes() {
    return object.open();
  }

  @Override
  public InputFile open(InputOptions options) {
    return InputFile.of(object, options);
  }
}
