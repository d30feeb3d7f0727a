package dev.linkmill.store.manifest;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * The version that {@link CheckedJson} writes for a type, and the newest that it reads. A type
 * without this annotation is at version 1.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
@interface FormatVersion {
  int value();
}
