package org.vppsim.results;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/**
 * The contents of {@code progress.json}. Whatever a table holds beyond its length here belongs to
 * runs that were cut short, and is written again.
 *
 * @param runs how many of the folder's runs are safely on disk
 * @param finished whether the summary is, too
 * @param policies the files that we wrote in {@code policies/}
 */
record Checkpoint(int runs, boolean finished, Map<Table, Long> lengths, List<String> policies) {
  static final String FILE = "progress.json";
  static final Checkpoint START = new Checkpoint(0, false, Map.of(), List.of());

  static Checkpoint read(Path folder) {
    JsonNode json = Json.readIfValid(folder.resolve(FILE));
    if (json == null) {
      return START;
    }
    Map<Table, Long> lengths = new EnumMap<>(Table.class);
    for (Table table : Table.values()) {
      if (json.path("bytes").has(table.fileName())) {
        lengths.put(table, json.path("bytes").path(table.fileName()).asLong());
      }
    }
    List<String> policies =
        json.path("policies")
            .valueStream()
            .map(JsonNode::asText)
            .filter(name -> name.matches("\\w[\\w.-]*"))
            .toList();
    return new Checkpoint(
        json.path("runs").asInt(), json.path("finished").asBoolean(), lengths, policies);
  }

  long length(Table table) {
    return lengths.getOrDefault(table, 0L);
  }

  byte[] bytes() {
    ObjectNode json = Json.object().put("runs", runs).put("finished", finished);
    ObjectNode bytes = json.putObject("bytes");
    for (Table table : Table.values()) {
      if (length(table) > 0) {
        bytes.put(table.fileName(), length(table));
      }
    }
    policies.forEach(json.putArray("policies")::add);
    return Json.pretty(json);
  }
}
