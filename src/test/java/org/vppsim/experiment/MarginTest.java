package org.vppsim.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vppsim.Trial;
import org.vppsim.model.Progress;

class MarginTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "3; 0-1 1-2 0-2; 1",
        "4; 0-1 1-2 2-3; 1",
        "6; 0-1 1-2 2-3 3-4 4-5 5-0; 1.5",
        "5; 0-1 0-2 0-3 0-4; 2",
        "4; 0-1 0-2 0-3 1-2 1-3 2-3; 0.7"
      })
  void simulationAndSpectrumAgreeWithinAPeriod(int size, String links, double beta) {
    String substations =
        IntStream.range(0, size)
            .mapToObj(
                i ->
                    "{'id': "
                        + i
                        + ", 'resources': [{'type': 'generator', 'minKw': "
                        + -1e6 * (1 + i * 1e-4)
                        + ", 'maxKw': 1e6}]}")
            .collect(Collectors.joining(","));
    Path topology =
        Trial.write(
            folder.resolve("free.json"),
            "{'aggregateCost': {'x': 1, 'y': 2}, 'vpps': [{'id': 'vpp1', 'substations': ["
                + substations
                + "], 'links': [["
                + links.replace(" ", "],[").replace('-', ',')
                + "]]}]}");

    Margin margin = margin(2000, "topology=" + topology, "consensus.beta=" + beta);

    assertThat(margin.spectralNote()).isEmpty();
    assertThat(margin.stable().failsMs()).isCloseTo(margin.spectral().failsMs(), within(100.0));
    assertThat(margin.inTime().holdsMs()).isLessThanOrEqualTo(margin.stable().holdsMs());
  }

  @Test
  void aMereTimeOutIsNotInstability() {
    Margin margin = margin(500, "consensus.protocol=traditional", "consensus.timeoutS=10");

    assertThat(margin.inTime().failsMs()).isLessThan(500);
    assertThat(margin.stable()).isEqualTo(new Boundary(500, Double.NaN));
  }

  @Test
  void saysWhyTheSpectrumDoesNotApply() {
    Margin margin = margin(300, "consensus.clocks=offset", "channel.delay.type=uniform");

    assertThat(margin.spectral()).isNull();
    assertThat(margin.spectralNote()).contains("aligned clocks", "constant delay");
    assertThat(margin.stable().failsMs()).isBetween(100.0, 200.0);
  }

  private static Margin margin(double longestMs, String... settings) {
    return Margin.of(
        Trial.read("vpp1-trace", settings).scenarios().apply(0), 2, longestMs, 2, Progress.UNSEEN);
  }
}
