package dev.linkmill.connectors.export;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;

/** The file formats that an export can have. */
public enum ExportFormat {
  TSV,
  PARQUET,
  WEBGRAPH,
  COMMONCRAWL;

  /** Whether the export is a folder. The others are files whose names share a beginning. */
  public boolean isFolder() {
    return this == PARQUET || this == COMMONCRAWL;
  }

  /** The name of the summary: within the folder, or what follows the export's name. */
  public String summaryFile() {
    return switch (this) {
      case TSV -> ".summary.json";
      case WEBGRAPH -> ".graph.summary.json";
      // Spark and Arrow pass over names that start with an underscore.
      case PARQUET, COMMONCRAWL -> "_summary.json";
    };
  }

  public String numberingFile() {
    return isFolder() ? "_numbering" : ".numbering";
  }

  @JsonValue
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
