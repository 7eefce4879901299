package org.vppsim.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Everything that a report shows, in the order of the page. */
final class Contents {
  /** A table of text. The columns from firstNumber on hold numbers. */
  record Listing(
      String title, String note, List<String> header, int firstNumber, List<List<String>> rows) {}

  record Headline(String value, String label) {}

  /** A part of the page; a folded one shows its tables only when asked. */
  record Section(String title, boolean folded, List<Figure> figures, List<Listing> listings) {}

  /** The title of the section that holds the player. */
  static final String PLAYBACK = "Playback";

  String title = "";
  final List<String> introduction = new ArrayList<>();
  final List<String> alerts = new ArrayList<>();
  final List<Headline> headlines = new ArrayList<>();
  final List<Section> sections = new ArrayList<>();

  /** The episodes that the page can play, as its script reads them. */
  final List<Map<String, Object>> episodes = new ArrayList<>();

  private final Map<String, Figure> figures = new LinkedHashMap<>();

  Section section(String heading, boolean folded) {
    Section section = new Section(heading, folded, new ArrayList<>(), new ArrayList<>());
    sections.add(section);
    return section;
  }

  /** Adds a figure to the page and to the files. */
  void add(Section section, Figure figure) {
    section.figures().add(addFile(figure));
  }

  /** Adds a figure to the files alone, under a name that no other has. */
  Figure addFile(Figure figure) {
    String name = figure.name();
    for (int i = 2; figures.containsKey(name); i++) {
      name = figure.name() + "-" + i;
    }
    Figure named = figure.named(name);
    figures.put(name, named);
    return named;
  }

  List<Figure> figures() {
    return List.copyOf(figures.values());
  }
}
