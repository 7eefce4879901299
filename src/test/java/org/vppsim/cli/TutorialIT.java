package org.vppsim.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vppsim.Jar;
import org.vppsim.Manual;
import org.vppsim.SharedData;
import org.vppsim.api.Results;
import org.vppsim.api.Row;

class TutorialIT {
  @Test
  void everyCommandWorksThroughASymlinkedLauncher(@TempDir Path temporary) throws IOException {
    Path folder = temporary.resolve("my study");
    Files.createDirectories(folder.resolve("bin"));
    Files.createSymbolicLink(folder.resolve("bin/vppsim"), Path.of("vppsim").toAbsolutePath());
    Files.copy(SharedData.file("feeders/case69.m"), folder.resolve("feeder.m"));

    Jar.Outcome outcome = Manual.page("tutorial.md").runIn(folder);

    assertThat(outcome.out())
        .contains("224.992 kW", "0.909188 pu at bus 65", "Verified: run 330", "Delay margin of pd");
    assertThat(Results.open(folder.resolve("results/day")).rows("slots"))
        .hasSize(6)
        .allMatch(slot -> slot.text("feasible").equals("true"));
    List<Row> summary = Results.open(folder.resolve("results/delays")).rows("summary");
    assertThat(summary).hasSize(18).anyMatch(point -> point.number("share_converged") < 1);
    assertThat(summary.subList(12, 18)).allMatch(point -> point.number("share_converged") == 1);
    assertThat(folder.resolve("results/slow/report.html")).isNotEmptyFile();
  }
}
