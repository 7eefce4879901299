package org.vppsim.spark;

import org.vppsim.cli.Main;

/** What {@code spark-submit} starts: the usual command line, with {@code run} on the cluster. */
public final class SparkMain {
  private SparkMain() {}

  public static void main(String[] arguments) {
    System.exit(Main.execute(arguments, (threads, progress) -> new SparkEngine()));
  }
}
