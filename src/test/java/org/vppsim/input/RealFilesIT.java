package org.vppsim.input;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vppsim.Jar;
import org.vppsim.SharedData;

/** Other people's files, unedited, through the jar. */
class RealFilesIT {
  private final Folder folder;

  RealFilesIT(@TempDir Path path) {
    folder = new Folder(path);
  }

  @Test
  void powerflowMatchesMatpower() throws IOException {
    List<Map<String, String>> cases = SharedData.rows("feeders/expected.csv");
    assertThat(cases).hasSize(7);
    for (Map<String, String> expected : cases) {
      Path file = SharedData.file("feeders/" + expected.get("case") + ".m");
      JsonNode flow =
          new ObjectMapper().readTree(Jar.run("powerflow", file, "--json").succeeded().out());
      assertThat(flow.get("buses").asText()).isEqualTo(expected.get("buses"));
      assertThat(flow.get("loadKw").asDouble())
          .isCloseTo(Double.parseDouble(expected.get("load_kw")), within(1e-3));
      assertThat(flow.get("lossKw").asDouble())
          .isCloseTo(Double.parseDouble(expected.get("loss_kw")), within(1e-3));
      assertThat(flow.get("minVoltagePu").asDouble())
          .isCloseTo(Double.parseDouble(expected.get("min_voltage_pu")), within(1e-6));
      assertThat(flow.get("minVoltageBus").asText()).isEqualTo(expected.get("min_voltage_bus"));
    }
  }

  @Test
  void aDayRunsOnCase69WithAbileneAndAGermanSpreadsheet() throws IOException {
    copy("feeders/case69.m");
    copy("graphs/Abilene.graphml");
    folder.write(
        "Lastgang.csv",
        String.join(
            "\r\n",
            "\uFEFFLastgang Januar;",
            ";",
            "Uhrzeit;Faktor",
            "00:00;0,5",
            "06:00;0,75",
            "12:00;1,0",
            "18:00;0,875"));
    generators(
        List.of(
            "New York",
            "Chicago",
            "Washington DC",
            "Seattle",
            "Sunnyvale",
            "Los Angeles",
            "Denver",
            "Kansas City",
            "Houston",
            "Atlanta",
            "Indianapolis"));
    folder.write(
        "t.yaml",
        """
        feeder: {file: case69.m}
        profiles: {load: {file: Lastgang.csv}}
        vpps:
          - {id: abilene, bus: 61, pricePerKwh: 0.03, substations: {file: r.csv}, links: {file: Abilene.graphml}}
        """);
    folder.write("e.yaml", "topology: t.yaml\nconsensus: {protocol: admm}\nrecord: {trace: true}");
    Jar.runIn(folder.path(), "run", "e.yaml", "--out", "day", "--no-report").succeeded();

    assertThat(column("day/slots.csv", "hour"))
        .map(Double::valueOf)
        .containsExactly(0.0, 6.0, 12.0, 18.0);
    assertThat(column("day/slots.csv", "load_kw"))
        .map(kw -> Math.round(Double.parseDouble(kw) / 3.8021))
        .containsExactly(500L, 750L, 1000L, 875L);
    assertThat(column("day/slots.csv", "feasible")).containsOnly("true");
    assertThat(column("day/episodes.csv", "status")).hasSize(4).containsOnly("converged");
    assertThat(column("day/links.csv", "from")).hasSize(14);
  }

  @Test
  void heanetLoadsWithItsParallelEdges() throws IOException {
    copy("graphs/Heanet.gml");
    generators(List.of("0", "1", "2", "3", "4", "5", "6"));
    folder.write(
        "t.yaml", "vpps: [{id: heanet, substations: {file: r.csv}, links: {file: Heanet.gml}}]");
    assertThat(Jar.runIn(folder.path(), "validate", "t.yaml").succeeded().out())
        .contains("7 substations", "11 links");
  }

  @Test
  void pingOutputIsADelayWithLosses() throws IOException {
    String log = copy("latency/latency-5g-ping-MEC-ORAN.txt");
    Set<Double> halves = new TreeSet<>();
    Pattern.compile("time=([\\d.]+) ms")
        .matcher(Files.readString(Path.of(log)))
        .results()
        .forEach(reply -> halves.add(Double.parseDouble(reply.group(1)) / 2));
    episode("ping", "{type: trace, file: latency-5g-ping-MEC-ORAN.txt, halve: true}");
    assertThat(delays("ping")).hasSizeGreaterThan(100).isSubsetOf(halves);
    assertThat(column("ping/messages.csv", "status")).contains("lost");
  }

  @Test
  void aDriveTestTableIsADelay() throws IOException {
    String table = copy("latency/latency-5g-urban_n78_v0_run01.txt");
    List<Double> measured =
        Files.readAllLines(Path.of(table)).stream()
            .skip(1)
            .map(line -> Double.valueOf(line.split(" ", -1)[2]))
            .toList();
    episode("table", "{type: trace, file: latency-5g-urban_n78_v0_run01.txt}");
    assertThat(delays("table")).hasSizeGreaterThan(100).isSubsetOf(measured);
  }

  @Test
  void aMessageLogPlaysBackMessageForMessage() throws IOException {
    episode("first", "{type: exponential, meanMs: 40}, loss: 0.1");
    episode("second", "{type: trace, file: first/messages.csv}");
    assertThat(column("first/messages.csv", "status")).contains("lost", "delivered");
    assertThat(folder.path().resolve("second/messages.csv"))
        .hasSameBinaryContentAs(folder.path().resolve("first/messages.csv"));
    assertThat(folder.path().resolve("second/episodes.csv"))
        .hasSameBinaryContentAs(folder.path().resolve("first/episodes.csv"));
  }

  private String copy(String name) throws IOException {
    Path file = SharedData.file(name);
    return folder.write(file.getFileName().toString(), Files.readAllBytes(file));
  }

  private void generators(List<String> substations) {
    folder.write(
        "r.csv",
        substations.stream()
            .map(id -> id + ";generator;0;150;0,000" + (1 + id.length() % 9) + ";0,1\n")
            .collect(joining("", "substation;type;minKw;maxKw;quadratic;linear\n", "")));
  }

  private void episode(String name, String delay) {
    folder.write(
        name + ".yaml",
        """
        topology: paper-33bus
        targetsKw: {vpp1: 900}
        consensus: {costModel: aggregate, timeoutS: 30}
        record: {messages: true}
        channel: {delay: %s}
        """
            .formatted(delay));
    Jar.runIn(folder.path(), "run", name + ".yaml", "--out", name, "--no-report").succeeded();
  }

  private List<Double> delays(String run) throws IOException {
    return column(run + "/messages.csv", "delay_ms").stream()
        .filter(cell -> !cell.isEmpty())
        .map(Double::valueOf)
        .toList();
  }

  private List<String> column(String table, String name) throws IOException {
    List<String> lines = Files.readAllLines(folder.path().resolve(table));
    int index = List.of(lines.get(0).split(",", -1)).indexOf(name);
    return lines.stream().skip(1).map(line -> line.split(",", -1)[index]).toList();
  }
}
