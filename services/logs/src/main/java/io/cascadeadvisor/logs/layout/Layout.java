package io.cascadeadvisor.logs.layout;

import io.cascadeadvisor.logs.table.Text;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What a table lists, and whose conventions it follows. */
public enum Layout {
  BONNEVILLE("Bonneville's line table"),
  TADS_AUTOMATIC("TADS Form 4.1"),
  TADS_NON_AUTOMATIC("TADS Form 6.1"),
  PLAIN("a table of outages"),
  INVENTORY("an inventory of circuits"),
  CUSTOMERS("Bonneville's table of customer service interruptions"),
  TRANSFORMERS("a table of transformer outages");

  static final Set<String> ONLY_IN_FORM_4 =
      Set.of("faulttype", "outageinitiationcode", "initiatingcausecode");

  private static final Pattern TITLE_OF_LINES = Pattern.compile("\\b(?:lines?|circuits?)\\b");
  private static final Pattern TITLE_OF_TRANSFORMERS = Pattern.compile("transformer|form [46]\\.3");
  private static final Pattern TITLE_OF_NON_AUTOMATIC =
      Pattern.compile("non.?automatic|\\b6\\.[12]\\b");

  private final String words;

  Layout(String words) {
    this.words = words;
  }

  /** For a sentence. */
  public String words() {
    return words;
  }

  public boolean listsLineOutages() {
    return this == BONNEVILLE || this == PLAIN || isTads();
  }

  public boolean isTads() {
    return this == TADS_AUTOMATIC || this == TADS_NON_AUTOMATIC;
  }

  /** The zone of its times unless something says otherwise; null where there is no custom. */
  public @Nullable ZoneId zone() {
    if (this == BONNEVILLE) {
      return ZoneId.of("America/Los_Angeles");
    }
    return isTads() ? ZoneOffset.UTC : null;
  }

  /**
   * Recognises a table of outages.
   *
   * @param names of its headings
   * @param titles above it, the nearest last
   */
  static Layout of(Set<String> names, List<String> titles) {
    String title = Text.fold(String.join(" ", titles));
    Layout titled = titled(titles);
    if (names.contains("outdatetime") && names.contains("name")) {
      if (names.contains("linetype")) {
        return BONNEVILLE;
      }
      if (names.contains("mwintrpt")) {
        return CUSTOMERS;
      }
      if (names.stream()
          .anyMatch(name -> name.matches("voltage(high|low)|(high|low)(side)?voltage"))) {
        return TRANSFORMERS;
      }
      return titled == null ? BONNEVILLE : titled;
    }
    if (names.contains("uniqueelementidentifier") || names.contains("outageidcode")) {
      if (titled == TRANSFORMERS) {
        return TRANSFORMERS;
      }
      boolean hasAutomaticColumns = names.stream().anyMatch(ONLY_IN_FORM_4::contains);
      return names.contains("nonautomaticoutagetype")
              || (!hasAutomaticColumns && TITLE_OF_NON_AUTOMATIC.matcher(title).find())
          ? TADS_NON_AUTOMATIC
          : TADS_AUTOMATIC;
    }
    return PLAIN;
  }

  /** What the nearest telling title says that the table lists, unless that is lines. */
  private static @Nullable Layout titled(List<String> titles) {
    for (int i = titles.size() - 1; i >= 0; i--) {
      String title = Text.fold(titles.get(i));
      if (TITLE_OF_LINES.matcher(title).find()) {
        return null;
      }
      if (TITLE_OF_TRANSFORMERS.matcher(title).find()) {
        return TRANSFORMERS;
      }
      if (title.contains("customer")) {
        return CUSTOMERS;
      }
    }
    return null;
  }
}
