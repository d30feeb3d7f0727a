package dev.linkmill.pipeline.run;

import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * What a job must tell its operator without failing. On a cluster it is one more logger, and in a
 * local run log4j2.properties also sends it to standard error.
 */
public final class OperatorNotices {
  private static final Logger LOG = LoggerFactory.getLogger(OperatorNotices.class);

  private OperatorNotices() {}

  public static void tell(String notice) {
    LOG.warn(notice);
  }
}
