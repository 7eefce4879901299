package org.vppsim.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.vppsim.model.InputException;
import org.vppsim.model.Names;

/** Turns a file's bytes into text with "\n" line ends, whatever program saved it. */
final class Text {
  private static final Charset UTF_32LE = Charset.forName("UTF-32LE");
  private static final Charset UTF_32BE = Charset.forName("UTF-32BE");
  private static final int SAMPLE_BYTES = 4096;

  private Text() {}

  /**
   * The text of a file. A byte-order mark outranks {@code encoding}, which outranks detection.
   *
   * @throws InputException if it is empty or not text, or if its code page is in doubt
   */
  static String decode(Source source, @Nullable String encoding) {
    return decode(source, encoding, false);
  }

  /** Like {@link #decode}, but takes the likelier code page where the bytes do not settle it. */
  static String decodeLenient(Source source) {
    return decode(source, null, true);
  }

  /** The number, from 1, of the line that holds a position. */
  static int lineAt(CharSequence text, int position) {
    int line = 1;
    for (int i = 0; i < position; i++) {
      line += text.charAt(i) == '\n' ? 1 : 0;
    }
    return line;
  }

  /** A user's text in quotes for a message: on one line, and cut short when it is long. */
  static String quote(String text) {
    return '"' + Names.oneLine(text.length() > 60 ? text.substring(0, 57) + "..." : text) + '"';
  }

  /** Refuses a feeder, graph, table or trace that is larger than such a file may be. */
  static void requireDataSize(Source source) {
    if (source.bytes().length > Limits.DATA_FILE_BYTES) {
      throw new InputException(
          source.name(),
          "the file is larger than the limit of " + (Limits.DATA_FILE_BYTES >> 20) + " MB",
          "Keep only the part that the experiment needs");
    }
  }

  private static String decode(Source source, @Nullable String encoding, boolean lenient) {
    byte[] bytes = source.bytes();
    refuseKnownBinary(source);
    Charset named = encoding == null ? null : charset(source, encoding);
    Charset charset = marked(bytes);
    if (charset == null) {
      charset = wide(bytes);
    }
    if (charset == null) {
      charset = named;
    }
    String text;
    if (charset != null) {
      text = strictly(bytes, charset);
      if (text == null) {
        throw new InputException(
            source.name(),
            "the file is not valid " + charset.name() + " text",
            "Save it again as UTF-8, or correct the \"encoding\" option");
      }
    } else {
      text = strictly(bytes, UTF_8);
      if (text == null || (!lenient && text.length() < bytes.length && CodePages.isChance(text))) {
        refuseControls(source, new String(bytes, StandardCharsets.ISO_8859_1));
        text = CodePages.decode(source, lenient);
      }
    }
    text = tidy(text);
    if (text.isBlank()) {
      throw new InputException(
          source.name(), "the file is empty", "Check that it was saved or copied completely");
    }
    refuseControls(source, text);
    return text;
  }

  /** The text, or null if the bytes are not valid in the charset. */
  static @Nullable String strictly(byte[] bytes, Charset charset) {
    String text = new String(bytes, charset);
    if (text.indexOf('\uFFFD') < 0) {
      return text;
    }
    // The replacement character may be the file's own. A small buffer keeps the check cheap.
    var decoder = charset.newDecoder();
    ByteBuffer in = ByteBuffer.wrap(bytes);
    CharBuffer out = CharBuffer.allocate(SAMPLE_BYTES);
    while (true) {
      var result = decoder.decode(in, out.clear(), true);
      if (!result.isOverflow()) {
        return result.isError() ? null : text;
      }
    }
  }

  private static Charset charset(Source source, String encoding) {
    try {
      return Charset.forName(encoding.strip());
    } catch (IllegalArgumentException e) {
      throw new InputException(
          source.name(),
          "the encoding " + quote(encoding) + " is not known",
          "Use a name such as UTF-8, UTF-16, windows-1252 or GBK");
    }
  }

  private static @Nullable Charset marked(byte[] bytes) {
    if (starts(bytes, 0xEF, 0xBB, 0xBF)) {
      return UTF_8;
    } else if (starts(bytes, 0xFF, 0xFE, 0, 0)) {
      return UTF_32LE;
    } else if (starts(bytes, 0, 0, 0xFE, 0xFF)) {
      return UTF_32BE;
    } else if (starts(bytes, 0xFF, 0xFE)) {
      return StandardCharsets.UTF_16LE;
    }
    return starts(bytes, 0xFE, 0xFF) ? StandardCharsets.UTF_16BE : null;
  }

  /** UTF-16 or UTF-32 without a mark, known by where digits and punctuation leave zero bytes. */
  private static @Nullable Charset wide(byte[] bytes) {
    int sample = Math.min(bytes.length, SAMPLE_BYTES);
    int[] zeros = new int[4];
    for (int i = 0; i < sample; i++) {
      zeros[i % 4] += bytes[i] == 0 ? 1 : 0;
    }
    if (sample >= 4 && bytes.length % 4 == 0) {
      if (zeros[3] == sample / 4 && zeros[2] > sample / 8 && zeros[0] < sample / 8 + 1) {
        return UTF_32LE;
      } else if (zeros[0] == sample / 4 && zeros[1] > sample / 8 && zeros[3] < sample / 8 + 1) {
        return UTF_32BE;
      }
    }
    int even = zeros[0] + zeros[2];
    int odd = zeros[1] + zeros[3];
    if (Math.max(even, odd) <= sample / 10 || Math.min(even, odd) * 4 > Math.max(even, odd)) {
      return null;
    }
    return odd > even ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_16BE;
  }

  private static void refuseKnownBinary(Source source) {
    byte[] bytes = source.bytes();
    String export = "Save the sheet as CSV (UTF-8) and name that file";
    if (starts(bytes, 'P', 'K', 3, 4) || starts(bytes, 'P', 'K', 5, 6)) {
      throw new InputException(
          source.name(),
          "this is a zip archive or a workbook (xlsx, ods), not text",
          export + ", or unpack the archive");
    } else if (starts(bytes, 0xD0, 0xCF, 0x11, 0xE0)) {
      throw new InputException(source.name(), "this is an Excel workbook (xls), not text", export);
    } else if (starts(bytes, 0x1F, 0x8B)) {
      throw new InputException(source.name(), "this is a gzip file, not text", "Unpack it first");
    } else if (starts(bytes, '%', 'P', 'D', 'F', '-', '1', '.')
        || starts(bytes, '{', '\\', 'r', 't', 'f')) {
      throw new InputException(
          source.name(), "this is a PDF or rich text document", "Save the data as plain text");
    }
  }

  private static void refuseControls(Source source, String text) {
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      // Bell, backspace and escape are left alone, since captured terminal output has them.
      if (c < ' ' && (c < 7 || c > '\r') && c != 0x1B && c != 0x1A) {
        throw new InputException(
            source.line(lineAt(text, i)),
            String.format(Locale.ROOT, "the file is binary, not text: it holds byte 0x%02X", +c),
            "Save the data as plain text in UTF-8");
      }
    }
  }

  /** Drops byte-order marks and the end-of-file mark of DOS, and unifies the line ends. */
  private static String tidy(String text) {
    int start = 0;
    int end = text.length();
    while (start < end && text.charAt(start) == '\uFEFF') {
      start++;
    }
    while (end > start && text.charAt(end - 1) == 0x1A) {
      end--;
    }
    // CR CR LF is what a CSV writer leaves when Windows translates its line ends once more.
    return text.substring(start, end)
        .replace("\r\r\n", "\n")
        .replace("\r\n", "\n")
        .replace('\r', '\n');
  }

  private static boolean starts(byte[] bytes, int... prefix) {
    for (int i = 0; i < prefix.length; i++) {
      if (i >= bytes.length || (bytes[i] & 0xFF) != prefix[i]) {
        return false;
      }
    }
    return true;
  }
}
