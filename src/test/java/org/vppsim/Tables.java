package org.vppsim;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Compares result folders byte for byte. */
public final class Tables {
  private Tables() {}

  /** Asserts that two folders have the same tables, and that they have some. */
  public static void assertSame(Path folder, Path expected) throws IOException {
    assertSame(folder, expected, "[^/]*\\.csv");
  }

  /** The same for all files whose path within the folder matches a pattern. */
  public static void assertSame(Path folder, Path expected, String pattern) throws IOException {
    List<String> names = files(expected, pattern);
    assertThat(files(folder, pattern)).isEqualTo(names).contains("episodes.csv", "summary.csv");
    for (String name : names) {
      assertThat(Files.mismatch(folder.resolve(name), expected.resolve(name)))
          .as("the first byte of %s that differs", name)
          .isEqualTo(-1);
    }
  }

  /** The paths of all files within a folder, sorted. */
  public static List<String> files(Path root) throws IOException {
    return files(root, ".*");
  }

  private static List<String> files(Path root, String pattern) throws IOException {
    try (Stream<Path> all = Files.walk(root)) {
      return all.filter(Files::isRegularFile)
          .map(file -> root.relativize(file).toString())
          .filter(name -> name.matches(pattern))
          .sorted()
          .toList();
    }
  }
}
