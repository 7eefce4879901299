package org.vppsim.experiment;

/** Some of an experiment's runs: {@code count} of them, from {@code first}, {@code step} apart. */
public record RunSelection(int first, int step, int count) {
  public static RunSelection all(int runs) {
    return new RunSelection(0, 1, runs);
  }

  /** Shards take turns, so that the slow points of a sweep are spread over all of them. */
  public static RunSelection shard(int index, int shards, int runs) {
    return new RunSelection(index, shards, (int) ((runs + (long) shards - 1 - index) / shards));
  }

  public boolean isShard() {
    return step > 1;
  }

  /** The number of the run at a position in this selection. */
  public int run(int position) {
    return first + position * step;
  }

  /** The runs at {@code length} positions from {@code from}. */
  public RunSelection slice(int from, int length) {
    return new RunSelection(run(from), step, length);
  }
}
