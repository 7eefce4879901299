package org.vppsim.spark;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.spark.launcher.JavaModuleOptions;
import org.vppsim.Jar;

/** A standalone Spark cluster of real processes, each on loopback with ports of its own choice. */
final class Standalone implements AutoCloseable {
  private static final Duration PATIENCE = Duration.ofMinutes(4);
  private static final String LOOPBACK = "127.0.0.1";
  private static final String HOME = System.getProperty("spark.testHome");

  /** Six short-lived JVMs share two cores. */
  private static final String QUICK_START = "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC";

  private final Path folder;
  private final List<Process> started = new CopyOnWriteArrayList<>();
  private final Thread onExit = new Thread(this::killAll);
  private String masterUrl = "";

  /** A process of the cluster, with its stdout and stderr in one file. */
  record Member(Process process, Path logFile) {
    String log() throws IOException {
      return Files.readString(logFile, ISO_8859_1);
    }

    /** Waits for something that this process has to be alive for. */
    void await(String what, Condition condition) throws IOException, InterruptedException {
      long deadline = System.nanoTime() + PATIENCE.toNanos();
      for (boolean alive = true; !condition.holds(); alive = process.isAlive()) {
        if (!alive || System.nanoTime() > deadline) {
          fail("waited in vain until %s; %s has:%n%s", what, logFile, log());
        }
        Thread.sleep(50);
      }
    }

    void awaitStatus(int status) throws IOException, InterruptedException {
      await("it ends", () -> !process.isAlive());
      assertThat(process.exitValue()).as("exit status; the log has:%n%s", log()).isEqualTo(status);
    }
  }

  interface Condition {
    boolean holds() throws IOException;
  }

  Standalone(Path folder) {
    this.folder = folder;
    Runtime.getRuntime().addShutdownHook(onExit);
  }

  void startMaster() throws IOException, InterruptedException {
    Member master = start(folder, "master.Master", listen());
    Pattern address = Pattern.compile("Starting Spark master at (spark://\\S+)");
    master.await("the master leads", () -> master.log().contains("New state: ALIVE"));
    Matcher found = address.matcher(master.log());
    assertThat(found.find()).as("the master's address in:%n%s", master.log()).isTrue();
    masterUrl = found.group(1);
  }

  /** Starts a worker with one core and a folder of its own, and does not wait for it. */
  Member startWorker() throws IOException {
    Path own = Files.createTempDirectory(folder, "worker");
    List<String> arguments = listen();
    Collections.addAll(
        arguments, "--cores", "1", "--memory", "1g", "--work-dir", own.toString(), masterUrl);
    return start(own, "worker.Worker", arguments);
  }

  /** What {@code spark-submit} does, with the Spark jar. The job waits for all of its cores. */
  Member submit(Path directory, int cores, List<String> settings, List<String> vppsimArguments)
      throws IOException {
    List<String> arguments = new ArrayList<>();
    Stream.concat(
            Stream.of(
                "spark.master=" + masterUrl,
                "spark.cores.max=" + cores,
                "spark.scheduler.minRegisteredResourcesRatio=1",
                "spark.scheduler.maxRegisteredResourcesWaitingTime=" + PATIENCE.toSeconds() + "s",
                "spark.driver.host=" + LOOPBACK,
                "spark.ui.enabled=false",
                "spark.executor.memory=512m",
                "spark.executor.extraJavaOptions=" + QUICK_START),
            settings.stream())
        .forEach(setting -> Collections.addAll(arguments, "--conf", setting));
    arguments.add(Jar.FILE.resolveSibling("vppsim-spark.jar").toString());
    arguments.addAll(vppsimArguments);
    return start(directory, "SparkSubmit", arguments);
  }

  private static List<String> listen() {
    return new ArrayList<>(List.of("--host", LOOPBACK, "--port", "0", "--webui-port", "0"));
  }

  private Member start(Path directory, String mainClass, List<String> arguments)
      throws IOException {
    Path temporary = Files.createTempDirectory(folder, mainClass);
    List<String> command = new ArrayList<>(List.of(Jar.JAVA, "-Xmx512m"));
    Collections.addAll(
        command, (QUICK_START + " " + JavaModuleOptions.defaultModuleOptions()).split(" ", -1));
    Collections.addAll(
        command,
        "-Djava.io.tmpdir=" + temporary,
        "-Dspark.master.rest.enabled=false",
        "-cp",
        HOME + "/jars/*",
        "org.apache.spark.deploy." + mainClass);
    command.addAll(arguments);
    Path log = temporary.resolve("log");
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(directory.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile());
    builder.environment().keySet().removeIf(name -> name.startsWith("SPARK_"));
    builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
    builder.environment().put("SPARK_HOME", HOME);
    builder.environment().put("SPARK_SCALA_VERSION", System.getProperty("spark.scala"));
    builder.environment().put("SPARK_LOCAL_IP", LOOPBACK);
    builder.environment().put("SPARK_LOCAL_HOSTNAME", LOOPBACK);
    Process process = builder.start();
    started.add(process);
    return new Member(process, log);
  }

  /** {@code kill -9} on a process and then on its children, so that it cannot start new ones. */
  static void kill(ProcessHandle process) {
    List<ProcessHandle> children = process.descendants().toList();
    process.destroyForcibly();
    children.forEach(ProcessHandle::destroyForcibly);
    process.onExit().join();
  }

  private void killAll() {
    started.forEach(process -> kill(process.toHandle()));
  }

  @Override
  public void close() {
    killAll();
    Runtime.getRuntime().removeShutdownHook(onExit);
  }
}
