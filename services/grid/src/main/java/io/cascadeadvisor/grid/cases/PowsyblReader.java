package io.cascadeadvisor.grid.cases;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Throwables;
import com.powsybl.cgmes.conversion.CgmesImport;
import com.powsybl.commons.datasource.ReadOnlyMemDataSource;
import com.powsybl.commons.report.ReportNode;
import com.powsybl.iidm.network.Importer;
import com.powsybl.iidm.network.Network;
import com.powsybl.iidm.network.ValidationLevel;
import com.powsybl.iidm.network.impl.NetworkFactoryImpl;
import com.powsybl.psse.converter.PsseImporter;
import io.cascadeadvisor.core.InputException;
import io.cascadeadvisor.grid.GridCase;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.regex.Pattern;

/** Runs PowSyBl's importers on files that are already in memory. */
final class PowsyblReader {
  private static final int MAX_REASON = 200;

  private static final Pattern END_OF_DATA = Pattern.compile("(?m)^\\h*[Qq]\\h*(/.*)?$");
  private static final Pattern END_OF_SECTION = Pattern.compile("(?m)^\\h*0\\h*(/.*)?$");

  /** From the buses to the switched shunts, the last that bear on a flow. */
  private static final int SECTIONS = 17;

  private PowsyblReader() {}

  static GridCase psse(String source, String text) {
    // The importer takes a file that stops between two sections for a whole one.
    if (!END_OF_DATA.matcher(text).find()
        && END_OF_SECTION.matcher(text).results().count() < SECTIONS) {
      throw new InputException(
          source
              + ": it stops before its last section. Copy it again, or if it is whole, end it with a line 'Q'.");
    }
    ReadOnlyMemDataSource files = new ReadOnlyMemDataSource("case");
    files.putData("case.raw", text.stripLeading().getBytes(UTF_8));
    return read(
        source,
        new PsseImporter(),
        files,
        "Check that it is a whole RAW file of version 32, 33 or 35.");
  }

  static GridCase cgmes(String source, Map<String, byte[]> profiles) {
    ReadOnlyMemDataSource files = new ReadOnlyMemDataSource();
    profiles.forEach(files::putData);
    return read(
        source,
        new CgmesImport(),
        files,
        "Check that it holds whole EQ, SSH and TP profiles of CGMES 2.4.15 or 3, with their boundary set.");
  }

  private static GridCase read(
      String source, Importer importer, ReadOnlyMemDataSource files, String cure) {
    Network network;
    try {
      network =
          importer.importData(files, new NetworkFactoryImpl(), new Properties(), ReportNode.NO_OP);
    } catch (RuntimeException e) {
      // The importers report a faulty file with exceptions of many kinds.
      throw new InputException(
          "%s: cannot be read as %s (%s). %s"
              .formatted(source, importer.getFormat(), reason(e), cure),
          e);
    }
    if (network.getValidationLevel() != ValidationLevel.STEADY_STATE_HYPOTHESIS) {
      throw new InputException(source + ": it lacks an operating point. " + cure);
    }
    return new IidmConversion(source, network).gridCase();
  }

  private static String reason(RuntimeException failure) {
    Throwable root = Throwables.getRootCause(failure);
    String message =
        root instanceof NullPointerException
            ? "a record refers to something that is missing"
            : Objects.requireNonNullElse(root.getMessage(), "a record is malformed");
    String line = message.strip().replaceAll("\\s+", " ");
    return line.length() > MAX_REASON ? line.substring(0, MAX_REASON) + "..." : line;
  }
}
