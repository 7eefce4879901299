package org.vppsim.input;

import java.io.StringReader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.events.AliasEvent;
import org.yaml.snakeyaml.events.CollectionEndEvent;
import org.yaml.snakeyaml.events.CollectionStartEvent;
import org.yaml.snakeyaml.events.Event;
import org.yaml.snakeyaml.events.MappingStartEvent;
import org.yaml.snakeyaml.events.ScalarEvent;

/**
 * Reads YAML from SnakeYAML's events, so no tag can make it construct anything. Jackson's reader on
 * top of these would take an alias for plain text and 010 for eight.
 */
final class YamlDocuments {
  private YamlDocuments() {}

  static Node parse(String text, Node.Origin origin) {
    LoaderOptions options = new LoaderOptions();
    options.setCodePointLimit(Limits.FILE_BYTES);
    TreeBuilder tree = new TreeBuilder(origin);
    Map<String, TreeBuilder.Built> anchors = new HashMap<>();
    List<@Nullable String> openAnchors = new ArrayList<>();
    try {
      for (Event event : new Yaml(options).parse(new StringReader(text))) {
        int line = event.getStartMark().getLine() + 1;
        if (event instanceof CollectionStartEvent start) {
          tree.open(event instanceof MappingStartEvent, line);
          openAnchors.add(start.getAnchor());
        } else if (event instanceof CollectionEndEvent) {
          anchors.put(openAnchors.remove(openAnchors.size() - 1), tree.close());
        } else if (event instanceof ScalarEvent scalar && tree.expectsKey()) {
          tree.key(scalar.getValue(), line);
        } else if (event instanceof ScalarEvent scalar) {
          anchors.put(scalar.getAnchor(), scalar(tree, scalar, line));
        } else if (event instanceof AliasEvent alias) {
          TreeBuilder.Built value = anchors.get(alias.getAnchor());
          if (value == null) {
            throw tree.error(
                line,
                "the alias *" + alias.getAnchor() + " has no finished anchor before it",
                "Put &" + alias.getAnchor() + " on an earlier value");
          }
          tree.add(value, line);
        }
      }
    } catch (MarkedYAMLException e) {
      throw tree.error(
          e.getProblemMark().getLine() + 1,
          "this is not valid YAML: " + e.getProblem(),
          "Check the indentation, colons and quotes there, and indent with spaces");
    } catch (YAMLException e) {
      throw tree.error(
          0, "this is not valid YAML: " + e.getMessage(), "Save it as plain UTF-8 text");
    }
    return tree.root();
  }

  private static TreeBuilder.Built scalar(TreeBuilder tree, ScalarEvent event, int line) {
    String text = event.getValue();
    if (!event.isPlain()) {
      return tree.scalar(Node.Kind.TEXT, text, line);
    }
    return switch (text) {
      case "", "~", "null", "Null", "NULL" -> tree.scalar(Node.Kind.NULL, "null", line);
      case "true", "false" -> tree.scalar(Node.Kind.FLAG, text, line);
      default ->
          tree.scalar(TreeBuilder.isNumber(text) ? Node.Kind.NUMBER : Node.Kind.TEXT, text, line);
    };
  }
}
