package org.vppsim.results;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vppsim.api.Results;
import org.vppsim.api.Vppsim;
import org.vppsim.model.InputException;

class FolderClaimTest {
  @TempDir Path out;

  @Test
  void anotherExperimentIsRefusedAndLeftWhole() throws IOException {
    trace().run(out);
    byte[] before = Files.readAllBytes(out.resolve("episodes.csv"));

    assertThatThrownBy(() -> trace().set("seed", 2).run(out))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(out.toString(), "different experiment", "--overwrite", "--out");

    assertThat(out.resolve("episodes.csv")).hasBinaryContent(before);
  }

  @Test
  void otherPeoplesFilesAreRefusedAndSurviveAnOverwrite() throws IOException {
    Path notes = Files.writeString(out.resolve("notes.txt"), "mine");
    assertThatThrownBy(() -> trace().run(out)).hasMessageContainingAll("not vppsim's", "notes.txt");
    assertThat(out.toFile().list()).containsExactly("notes.txt");

    trace().overwrite().run(out);
    Path editedInput = Files.writeString(out.resolve("inputs/mine.json"), "mine too");
    trace().set("record.trace", false).overwrite().run(out);

    assertThat(notes).hasContent("mine");
    assertThat(editedInput).hasContent("mine too");
    assertThat(out.resolve("trace.csv")).doesNotExist();
  }

  @Test
  void anOverwriteNeverReplacesAForeignFileThatHasTheNameOfATable() throws IOException {
    Path summary = Files.writeString(out.resolve("summary.csv"), "mine");

    assertThatThrownBy(() -> trace().overwrite().run(out))
        .hasMessageContainingAll("summary.csv", "Move it away");

    assertThat(summary).hasContent("mine");
  }

  @Test
  void aTableThatWasCutShortIsNotTakenForFinished() throws IOException {
    trace().run(out);
    Files.writeString(out.resolve("trace.csv"), "run\n");

    assertThatThrownBy(() -> trace().run(out))
        .hasMessageContainingAll("trace.csv", "changed after");
  }

  @Test
  void badInputWritesNothing() {
    assertThatThrownBy(() -> trace().set("targetsKw.vpp1", 9000).run(out.resolve("new")))
        .isInstanceOf(InputException.class);

    assertThat(out).isEmptyDirectory();
  }

  @Test
  void aNewerFormatSaysSo() throws IOException {
    trace().run(out);
    Path manifest = out.resolve("manifest.json");
    Files.writeString(
        manifest, Files.readString(manifest).replaceFirst("\"format\" ?: 1", "\"format\": 2"));

    assertThatThrownBy(() -> Results.open(out)).hasMessageContainingAll("format 2", "Upgrade");
  }

  private static Vppsim trace() {
    return Vppsim.experiment("vpp1-trace");
  }
}
