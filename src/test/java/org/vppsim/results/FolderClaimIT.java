package org.vppsim.results;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vppsim.Jar;
import org.vppsim.Trial;
import org.vppsim.experiment.Experiment;
import org.vppsim.experiment.RunSelection;

class FolderClaimIT {
  @Test
  void aFolderThatAnotherProcessIsWritingIsRefusedEvenWithOverwrite(@TempDir Path out) {
    Experiment experiment = Trial.read("vpp1-trace");

    try (ResultWriter writer = ResultWriter.open(out, experiment, RunSelection.all(1), false)) {
      Jar.run("run", "vpp1-trace", "--out", out, "--overwrite")
          .refused("another process is writing", "--out");
      assertThat(writer.runsDone()).isZero();
    }

    Jar.run("run", "vpp1-trace", "--out", out, "--no-report").succeeded();
  }
}
