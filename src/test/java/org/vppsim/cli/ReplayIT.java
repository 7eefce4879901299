package org.vppsim.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vppsim.Jar;
import org.vppsim.Trial;
import org.vppsim.api.Results;
import org.vppsim.api.Row;

class ReplayIT {
  @TempDir static Path folder;
  private static Path sweep;

  @BeforeAll
  static void runASweepAndRemoveItsInputs() throws IOException {
    Path topology =
        Files.copy(Path.of("topologies/paper-33bus.json"), folder.resolve("topology.json"));
    Path delays =
        Files.writeString(folder.resolve("delays.csv"), "delay_ms\n12\n95\n31\n18\n140\n");
    Path experiment =
        Trial.write(
            folder.resolve("experiment.json"),
            "{'topology': 'topology.json', 'targetsKw': {'vpp1': 972}, 'replications': 5,"
                + " 'consensus': {'costModel': 'aggregate'}, 'channel': {'delay': {'type': 'trace',"
                + " 'file': 'delays.csv', 'playback': 'resample'}, 'bursts': {'enter': 0.05,"
                + " 'leave': 0.4}}, 'sweep': {'channel.loss': [0, 0.1], 'consensus.protocol':"
                + " ['admm', 'pd']}}");
    sweep = folder.resolve("sweep");
    Jar.run("run", experiment, "--out", sweep, "--no-report").succeeded();
    for (Path input : List.of(topology, delays, experiment)) {
      Files.delete(input);
    }
  }

  @Test
  void aReplayedRunEqualsItsRowAndASwappedProtocolSeesTheSameNetwork() {
    Jar.Outcome same = replay(sweep, 17, "same").succeeded();
    replay(sweep, 17, "swapped", "--set", "consensus.protocol=traditional").succeeded();

    Row recorded = Results.open(sweep).rows("episodes").get(17);
    Row replayed = Results.open(folder.resolve("same")).rows("episodes").get(0);
    assertThat(same.out()).contains("Verified");
    assertThat(replayed.columns())
        .allSatisfy(column -> assertThat(replayed.text(column)).isEqualTo(recorded.text(column)));
    assertThat(Results.open(folder.resolve("swapped")).rows("episodes").get(0).number("price"))
        .isNotEqualTo(recorded.number("price"));
    List<String> first = messages("same");
    List<String> second = messages("swapped");
    int both = Math.min(first.size(), second.size());
    assertThat(second.subList(0, both))
        .isEqualTo(first.subList(0, both))
        .hasSizeGreaterThan(100)
        .anyMatch(message -> message.endsWith("lost"));
  }

  @Test
  void aRecordThatWasTamperedWithDoesNotVerify() throws IOException {
    Path copy = folder.resolve("tampered");
    Jar.run("run", "vpp1-trace", "--out", copy, "--no-report").succeeded();
    Path episodes = copy.resolve("episodes.csv");
    Files.writeString(
        episodes, Files.readString(episodes).replace(",converged,29,", ",converged,28,"));

    Jar.Outcome outcome = replay(copy, 0, "checked");

    assertThat(outcome.status()).isEqualTo(1);
    assertThat(outcome.err()).contains("iterations is 28 in the record and 29 in the replay");
  }

  @Test
  void aRunThatIsNotThereIsRefused() {
    replay(sweep, 20, "none").refused("no finished run 20", "0 to 19");

    assertThat(folder.resolve("none")).doesNotExist();
  }

  private static Jar.Outcome replay(Path record, int run, String out, Object... options) {
    Stream<Object> common =
        Stream.of("replay", record, "--run", run, "--out", folder.resolve(out), "--no-report");
    return Jar.run(Stream.concat(common, Stream.of(options)).toArray());
  }

  private static List<String> messages(String out) {
    return Results.open(folder.resolve(out)).rows("messages").stream()
        .map(
            row ->
                Stream.of("from", "to", "sequence", "sent_s", "delivered_s", "status")
                    .map(row::text)
                    .collect(Collectors.joining(" ")))
        .toList();
  }
}
