package io.cascadeadvisor.logs.cell;

import io.cascadeadvisor.logs.table.Text;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Time zones, as logs and their readers name them. */
public final class Zones {
  private static final Map<String, ZoneId> NAMED = new HashMap<>();

  static {
    name("Z", "utc gmt z zulu");
    name("America/Los_Angeles", "ppt pt pacific");
    name("America/Denver", "mpt mt mountain");
    name("America/Chicago", "cpt ct central");
    name("America/New_York", "ept et eastern");
    name("America/Halifax", "apt atlantic");
    name("-08:00", "pst");
    name("-07:00", "pdt mst");
    name("-06:00", "mdt cst");
    name("-05:00", "cdt est");
    name("-04:00", "edt ast");
    name("-03:00", "adt");
    name("+01:00", "cet");
    name("+02:00", "cest");
  }

  private static final Pattern OFFSET =
      Pattern.compile("(?:utc|gmt)? ?([-+])(\\d\\d?):?(\\d\\d)?(?: ?\\[.*]| utc)?");
  private static final Map<String, String> REGIONS =
      ZoneId.getAvailableZoneIds().stream().collect(Collectors.toMap(Text::fold, id -> id));

  private Zones() {}

  /**
   * Such as {@code America/Chicago}, {@code PPT}, {@code PST} or {@code UTC+2}; null if unknown.
   */
  public static @Nullable ZoneId parse(String text) {
    String name = Text.fold(text);
    ZoneId named = NAMED.get(name);
    if (named != null) {
      return named;
    }
    Matcher offset = OFFSET.matcher(name);
    if (offset.matches()) {
      int hours = Integer.parseInt(offset.group(2));
      int minutes = offset.group(3) == null ? 0 : Integer.parseInt(offset.group(3));
      int sign = offset.group(1).equals("-") ? -1 : 1;
      return hours > 14 || minutes > 59
          ? null
          : ZoneOffset.ofHoursMinutes(sign * hours, sign * minutes);
    }
    String region = REGIONS.get(name);
    if (region != null) {
      return ZoneId.of(region);
    }
    // Pacific Standard Time goes by its initials.
    return name.matches(
            "(pacific|mountain|central|eastern|atlantic)( (standard|daylight|prevailing))? time")
        ? NAMED.get(name.replaceAll("(\\w)\\w* ?", "$1"))
        : null;
  }

  /** For a sentence. */
  public static String describe(ZoneId zone) {
    return zone instanceof ZoneOffset ? "UTC" + zone.getId().replace("Z", "") : zone.getId();
  }

  private static void name(String zone, String names) {
    for (String name : names.split(" ", -1)) {
      NAMED.put(name, ZoneId.of(zone));
    }
  }
}
