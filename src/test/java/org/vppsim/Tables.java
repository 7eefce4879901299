package org.vppsim;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Compares the tables of result folders. */
public final class Tables {
  private Tables() {}

  /** Asserts that two folders have the same tables, byte for byte, and that they have some. */
  public static void assertSame(Path folder, Path expected) throws IOException {
    assertThat(in(folder)).isEqualTo(in(expected)).contains("episodes.csv", "summary.csv");
    for (String table : in(folder)) {
      assertThat(Files.mismatch(folder.resolve(table), expected.resolve(table)))
          .as("first difference in %s", table)
          .isEqualTo(-1);
    }
  }

  private static List<String> in(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .map(file -> file.getFileName().toString())
          .filter(name -> name.endsWith(".csv"))
          .sorted()
          .toList();
    }
  }
}
