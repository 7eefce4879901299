package org.vppsim.results;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.vppsim.experiment.RunSelection;
import org.vppsim.model.InputException;
import org.vppsim.model.Names;

/** All the shards of one experiment, checked and in order, ready to be joined. */
public final class Shards {
  private static final int RUNS_PER_BATCH = 1000;

  private final List<ResultFolder> folders;

  /** Refuses, by name, a shard that is unfinished, foreign, given twice or missing. */
  public Shards(List<Path> paths) {
    List<ResultFolder> given = paths.stream().map(ResultFolder::openFinished).toList();
    // The odd one out is the foreign one, wherever it stands in the list.
    Map<String, Long> votes =
        given.stream().collect(Collectors.groupingBy(Shards::family, Collectors.counting()));
    ResultFolder typical =
        given.stream().max(Comparator.comparing(folder -> votes.get(family(folder)))).orElseThrow();
    int shards = typical.manifest().runs().step();
    Map<Integer, ResultFolder> byIndex = new TreeMap<>();
    for (ResultFolder folder : given) {
      RunSelection runs = folder.manifest().runs();
      String name = folder.path().toString();
      if (!folder.manifest().fingerprint().equals(typical.manifest().fingerprint())) {
        throw new InputException(
            name,
            "this shard is foreign: its settings, inputs or vppsim version differ from those of "
                + typical.path(),
            "Merge only shards of one experiment");
      }
      if (runs.step() != shards
          || !runs.equals(RunSelection.shard(runs.first(), shards, totalRuns(folder.manifest())))) {
        throw new InputException(
            name,
            "this folder is foreign: it is not one of "
                + shards
                + " shards, as "
                + typical.path()
                + " is",
            "Run all shards with the same N in --shard I/N");
      }
      ResultFolder twin = byIndex.put(runs.first(), folder);
      if (twin != null) {
        throw new InputException(
            name,
            "this is a duplicate of shard " + runs.first() + "/" + shards + " in " + twin.path(),
            "Name each shard once");
      }
      Checkpoint.read(folder.path()).requireTables(folder.path());
    }
    List<String> missing =
        IntStream.range(0, shards)
            .filter(index -> !byIndex.containsKey(index))
            .mapToObj(index -> index + "/" + shards)
            .toList();
    if (!missing.isEmpty()) {
      throw new InputException(
          "merge",
          "missing shard" + (missing.size() > 1 ? "s " : " ") + Names.list(missing),
          "Run with --shard " + missing.get(0) + ", and name its folder too");
    }
    folders = List.copyOf(byIndex.values());
  }

  /** Starts or resumes the folder for all the runs. */
  public ResultWriter openWriter(Path out, boolean overwrite) {
    if (folders.stream().anyMatch(folder -> folder.isAt(out))) {
      throw new InputException(out.toString(), "this is one of the shards", "Choose another --out");
    }
    Manifest manifest = folders.get(0).manifest();
    return ResultWriter.open(
        out,
        manifest.withRuns(RunSelection.all(totalRuns(manifest))),
        folders.get(0).recipe(),
        overwrite);
  }

  /** Hands over the rows of the runs that the writer lacks, in run order. */
  public void copy(ResultWriter writer, Consumer<RowBatch> sink) {
    RunSelection runs = writer.remaining();
    List<Map<Table, RunCursor>> cursors = new ArrayList<>();
    try {
      RowBatch batch = writer.newBatch();
      for (ResultFolder folder : folders) {
        Map<Table, RunCursor> own = new EnumMap<>(Table.class);
        cursors.add(own);
        Table.OF_RUNS.stream()
            .filter(folder::has)
            .forEach(table -> own.put(table, new RunCursor(folder, table)));
        for (String policy : Checkpoint.read(folder.path()).policies()) {
          batch
              .policies()
              .put(
                  policy,
                  Files.readAllBytes(folder.path().resolve(ResultFolder.POLICIES).resolve(policy)));
        }
      }
      for (int position = 0; position < runs.count(); position++) {
        int run = runs.run(position);
        copyRun(run, cursors.get(run % folders.size()), batch);
        if (batch.runs() == RUNS_PER_BATCH || position == runs.count() - 1) {
          sink.accept(batch);
          batch = writer.newBatch();
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      cursors.forEach(own -> own.values().forEach(RunCursor::close));
    }
  }

  private static void copyRun(int run, Map<Table, RunCursor> cursors, RowBatch batch) {
    cursors.forEach(
        (table, cursor) ->
            cursor.forEachOf(
                run,
                row -> batch.rows(table).raw((row.line() + "\n").getBytes(UTF_8)).spillIfLarge()));
    batch.countRun();
  }

  private static String family(ResultFolder folder) {
    return folder.manifest().fingerprint() + "/" + folder.manifest().runs().step();
  }

  private static int totalRuns(Manifest manifest) {
    return manifest.sweep().points() * manifest.replications();
  }
}
