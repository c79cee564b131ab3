package io.cascadeadvisor.grid.cases;

import io.cascadeadvisor.grid.cases.MatlabScanner.Kind;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Runs the statements that MATPOWER cases are written in: assignments to a variable, or to some of
 * its rows and columns. Any other statement is refused, because to skip it could leave the tables
 * in the wrong units.
 */
final class MatlabScript {
  /** The values that MATPOWER's index functions return, in their order. */
  private static final Map<String, int[]> INDICES =
      Map.of(
          "idx_bus",
          IntStream.concat(IntStream.rangeClosed(1, 4), IntStream.rangeClosed(1, 17)).toArray(),
          "idx_brch",
          new int[] {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 14, 15, 16, 17, 18, 19, 12, 13, 20, 21},
          "idx_gen",
          new int[] {
            1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 22, 23, 24, 25, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20,
            21
          });

  private final MatlabScanner in;
  private final Map<String, Matrix> variables = new HashMap<>();
  private final MatlabExpressions expressions;
  private String prefix = "mpc.";

  MatlabScript(String file, String source) {
    in = new MatlabScanner(file, source);
    expressions = new MatlabExpressions(in, variables);
    List.of("Inf", "inf").forEach(name -> variables.put(name, Matrix.of(Double.POSITIVE_INFINITY)));
    List.of("NaN", "nan").forEach(name -> variables.put(name, Matrix.of(Double.NaN)));
    variables.put("pi", Matrix.of(Math.PI));
    skipSeparators();
    if (in.token().equals("function")) {
      header();
    }
    while (skipSeparators() && !List.of("return", "end", "endfunction").contains(in.token())) {
      statement();
    }
  }

  /** A field of the case, such as "bus". It is empty where the file does not set it. */
  Matrix field(String name) {
    return variables.getOrDefault(prefix + name, Matrix.EMPTY);
  }

  /** Format 2 returns one structure, under any name; format 1 returns the tables themselves. */
  private void header() {
    in.take();
    List<String> results = in.is("[") ? names() : List.of(in.take());
    prefix = results.size() == 1 ? results.get(0) + "." : "";
    while (!endsStatement()) {
      in.take();
    }
  }

  private void statement() {
    if (in.is("[")) {
      columnNames();
    } else if (in.kind() == Kind.NAME) {
      assignment(in.take());
    }
    if (!endsStatement()) {
      throw in.unsupported();
    }
  }

  private void assignment(String name) {
    Matrix old = variables.get(name);
    if (old != null && in.is("(")) {
      int[][] picked = expressions.subscripts(old);
      in.expect("=");
      Matrix values = expressions.expression();
      if (!values.fits(picked[0].length, picked[1].length)) {
        throw in.unsupported();
      }
      variables.put(name, old.with(picked[0], picked[1], values));
      return;
    }
    in.expect("=");
    if (in.kind() == Kind.TEXT || in.is("{")) {
      skipWords();
      variables.remove(name);
    } else {
      variables.put(name, expressions.expression());
    }
  }

  /** Such as {@code [PQ, PV, REF] = idx_bus}. */
  private void columnNames() {
    List<String> names = names();
    in.expect("=");
    int[] values = INDICES.get(in.token());
    if (values == null || names.size() > values.length) {
      throw in.unsupported();
    }
    in.take();
    for (int i = 0; i < names.size(); i++) {
      variables.put(names.get(i), Matrix.of(values[i]));
    }
  }

  private List<String> names() {
    in.expect("[");
    List<String> names = new ArrayList<>();
    while (in.kind() == Kind.NAME || in.is("~")) {
      names.add(in.take());
      in.accept(",");
    }
    in.expect("]");
    return names;
  }

  /** A text or a list of texts, such as the buses' names. No flow depends on one. */
  private void skipWords() {
    int depth = 0;
    do {
      if (in.kind() == Kind.END) {
        throw in.unsupported();
      }
      depth += in.is("{") ? 1 : in.is("}") ? -1 : 0;
      in.take();
    } while (depth > 0);
  }

  /** Returns whether a statement follows. */
  private boolean skipSeparators() {
    while (in.kind() != Kind.END && endsStatement()) {
      in.take();
    }
    return in.kind() != Kind.END;
  }

  private boolean endsStatement() {
    return in.is(";") || in.is(",") || in.is("\n") || in.kind() == Kind.END;
  }
}
