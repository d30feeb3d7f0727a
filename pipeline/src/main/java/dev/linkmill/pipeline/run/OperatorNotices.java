package dev.linkmill.pipeline.run;

import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Reports problems that do not fail a job to the person who runs it. On a cluster a notice only
 * goes to the log. In a local run, log4j2.properties also sends it to standard error.
 */
public final class OperatorNotices {
  private static final Logger LOG = LoggerFactory.getLogger(OperatorNotices.class);

  private OperatorNotices() {}

  public static void tell(String notice) {
    LOG.warn(notice);
  }
}
