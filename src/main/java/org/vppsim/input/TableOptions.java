package org.vppsim.input;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vppsim.model.InputException;
import org.vppsim.model.Names;

/**
 * What a user may say about a table where the file itself leaves doubt. Null means detect.
 *
 * @param encoding the name of a character set
 * @param decimal "point" or "comma"
 */
record TableOptions(@Nullable String encoding, @Nullable String decimal) {
  static final TableOptions DETECT = new TableOptions(null, null);

  TableOptions {
    List<String> marks = List.of("point", "comma");
    if (decimal != null && !marks.contains(decimal)) {
      throw new InputException(
          "the decimal mark " + Text.quote(decimal) + " is not known",
          Names.suggest(decimal, marks));
    }
  }
}
