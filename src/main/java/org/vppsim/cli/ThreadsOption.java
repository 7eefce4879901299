package org.vppsim.cli;

import org.vppsim.model.InputException;
import picocli.CommandLine.Option;

/** The {@code --threads} option. */
final class ThreadsOption {
  private static final int MOST = 4096;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "How many threads to use; all cores by default. It changes no result.")
  int threads = Runtime.getRuntime().availableProcessors();

  int count() {
    if (threads < 1 || threads > MOST) {
      throw new InputException(
          "--threads", threads + " is out of range", "Give a number from 1 to " + MOST);
    }
    return threads;
  }
}
