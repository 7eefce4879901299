package org.vppsim;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The outside reference data, which lies beside the checkout and is no part of it. */
public final class SharedData {
  private static final Path ROOT = Path.of("..", "shared", "data");

  private SharedData() {}

  /** A data file. Where the folder is absent the calling test is skipped, but never under CI. */
  public static Path file(String name) {
    if (!"true".equals(System.getenv("CI"))) {
      assumeTrue(Files.isDirectory(ROOT), "the reference data in ../shared/data is absent");
    }
    return ROOT.resolve(name).toAbsolutePath().normalize();
  }

  /** The rows of a plain CSV data file, by column name. */
  public static List<Map<String, String>> rows(String name) throws IOException {
    List<String> lines = Files.readAllLines(file(name));
    String[] header = lines.get(0).split(",", -1);
    List<Map<String, String>> rows = new ArrayList<>();
    for (String line : lines.subList(1, lines.size())) {
      String[] cells = line.split(",", -1);
      Map<String, String> row = new LinkedHashMap<>();
      for (int i = 0; i < header.length; i++) {
        row.put(header[i], cells[i]);
      }
      rows.add(row);
    }
    return rows;
  }
}
