package dev.linkmill.benchmarks.harness;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Properties;

/** A DuckDB in this process, which writes the Parquet files that stores are compared with. */
public final class DuckDb implements AutoCloseable {
  private final Path folder;
  private final Connection connection;

  /** It spills to {@code folder}, and downloads nothing. */
  public DuckDb(Path folder) throws SQLException {
    this.folder = folder;
    Properties settings = new Properties();
    settings.setProperty("autoinstall_known_extensions", "false");
    settings.setProperty("temp_directory", folder.resolve("duckdb").toString());
    connection = DriverManager.getConnection("jdbc:duckdb:", settings);
  }

  public static String quoted(Path path) {
    return "'" + path.toString().replace("'", "''") + "'";
  }

  public String version() throws SQLException {
    return connection.getMetaData().getDatabaseProductVersion();
  }

  public void execute(String statement) throws SQLException {
    try (Statement sql = connection.createStatement()) {
      sql.execute(statement);
    }
  }

  /** Returns the size of a query's result as one Parquet file, compressed with zstd. */
  public long parquetBytes(String query, int zstdLevel) throws SQLException, IOException {
    Path file = folder.resolve("result.parquet");
    execute(
        "COPY (%s) TO %s (FORMAT parquet, COMPRESSION zstd, COMPRESSION_LEVEL %s)"
            .formatted(query, quoted(file), zstdLevel));
    long bytes = Files.size(file);
    Files.delete(file);
    return bytes;
  }

  @Override
  public void close() throws SQLException {
    connection.close();
  }
}
