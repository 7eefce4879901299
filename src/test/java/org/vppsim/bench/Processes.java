package org.vppsim.bench;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.vppsim.Jar;

/** Times whole processes, each started by the launcher as a user's is. */
final class Processes {
  private static final Path FOLDER = Path.of("target", "bench");
  private static final Path OUT = FOLDER.resolve("out");

  private Processes() {}

  /** Generates a topology and an experiment on it, and returns the experiment. */
  static Path generate(int substations) throws IOException {
    Path folder = Files.createDirectories(FOLDER.resolve("n" + substations));
    seconds(
        1,
        "-Xmx1g",
        "generate",
        "--substations",
        substations,
        "--out",
        folder.resolve("topology.json"),
        "--overwrite");
    return Files.writeString(folder.resolve("experiment.json"), Workload.EXPERIMENT);
  }

  /** The median time of {@code vppsim run} with these arguments. */
  static double run(int repeats, String javaOptions, Object... arguments) {
    return seconds(
        repeats,
        javaOptions,
        Stream.concat(Stream.of("run", "--out", OUT, "--overwrite"), Stream.of(arguments))
            .toArray());
  }

  static double seconds(int repeats, String javaOptions, Object... arguments) {
    ProcessBuilder launcher =
        new ProcessBuilder(
            Stream.concat(Stream.of("./vppsim"), Stream.of(arguments))
                .map(String::valueOf)
                .toList());
    launcher.environment().put("JAVA_OPTS", javaOptions);
    double[] times = new double[repeats];
    for (int i = 0; i < repeats; i++) {
      long start = System.nanoTime();
      Jar.finish(launcher).succeeded();
      times[i] = (System.nanoTime() - start) / 1e9;
    }
    Arrays.sort(times);
    return times[repeats / 2];
  }

  static double liveHeapMb(Path experiment) {
    String out =
        Jar.finish(
                new ProcessBuilder(
                    Jar.JAVA,
                    "-Xmx1g",
                    "-XX:+UseSerialGC",
                    "-cp",
                    Jar.FILE + File.pathSeparator + "target/test-classes",
                    LiveHeap.class.getName(),
                    "run",
                    experiment.toString(),
                    "--out",
                    OUT.toString(),
                    "--overwrite"))
            .succeeded()
            .out();
    return Long.parseLong(out.lines().reduce((earlier, last) -> last).orElseThrow()) / 1e6;
  }
}
