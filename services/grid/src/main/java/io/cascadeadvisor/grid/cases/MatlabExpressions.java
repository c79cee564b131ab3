package io.cascadeadvisor.grid.cases;

import io.cascadeadvisor.grid.cases.MatlabScanner.Kind;
import java.util.Arrays;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Evaluates tables of numbers, arithmetic on them, and their rows and columns. */
final class MatlabExpressions {
  private static final int MAX_DEPTH = 50;
  private static final Map<String, DoubleUnaryOperator> FUNCTIONS =
      Map.of(
          "sqrt", Math::sqrt,
          "abs", Math::abs,
          "sin", Math::sin,
          "cos", Math::cos,
          "tan", Math::tan,
          "acos", Math::acos);

  private final MatlabScanner in;
  private final Map<String, Matrix> variables;
  private int depth;

  MatlabExpressions(MatlabScanner in, Map<String, Matrix> variables) {
    this.in = in;
    this.variables = variables;
  }

  Matrix expression() {
    return sum(false);
  }

  /** Reads {@code (rows, columns)}, and returns both as indices from 0. */
  int[][] subscripts(Matrix of) {
    in.expect("(");
    int[] rows = subscript(of.rows);
    in.expect(",");
    int[] columns = subscript(of.columns);
    in.expect(")");
    return new int[][] {rows, columns};
  }

  private int[] subscript(int size) {
    if (in.accept(":")) {
      return IntStream.range(0, size).toArray();
    }
    double[] picked = expression().cells();
    if (picked.length > size
        || Arrays.stream(picked).anyMatch(i -> i < 1 || i > size || i != Math.rint(i))) {
      throw in.fault("an index lies outside its table. Use whole numbers from 1 to " + size + ".");
    }
    return Arrays.stream(picked).mapToInt(i -> (int) i - 1).toArray();
  }

  private Matrix sum(boolean inTable) {
    Matrix value = product(inTable);
    while ((in.is("+") || in.is("-")) && !(inTable && in.spaceBefore() && !in.spaceAfter())) {
      DoubleBinaryOperator operator = in.take().equals("+") ? Double::sum : (a, b) -> a - b;
      value = cellByCell(value, product(inTable), operator);
    }
    return value;
  }

  private Matrix product(boolean inTable) {
    Matrix value = signed(inTable, true);
    while (in.is("*") || in.is("/") || in.is(".*") || in.is("./")) {
      String operator = in.take();
      Matrix right = signed(inTable, true);
      if (!right.isNumber()
          && (operator.equals("/") || (operator.equals("*") && !value.isNumber()))) {
        throw in.unsupported();
      }
      value = cellByCell(value, right, operator.endsWith("*") ? (a, b) -> a * b : (a, b) -> a / b);
    }
    return value;
  }

  /** A power binds tighter than a sign, and powers are taken from the left. */
  private Matrix signed(boolean inTable, boolean withPowers) {
    boolean negative = false;
    while (in.is("-") || in.is("+")) {
      negative ^= in.take().equals("-");
    }
    Matrix value = operand(inTable);
    while (withPowers && (in.is("^") || in.is(".^"))) {
      boolean ofMatrices = in.take().equals("^");
      Matrix exponent = signed(inTable, false);
      if (ofMatrices && !(value.isNumber() && exponent.isNumber())) {
        throw in.unsupported();
      }
      value = cellByCell(value, exponent, Math::pow);
    }
    return negative ? value.map(x -> -x) : value;
  }

  private Matrix operand(boolean inTable) {
    if (in.kind() == Kind.NUMBER) {
      return Matrix.of(Double.parseDouble(in.take()));
    }
    if (++depth > MAX_DEPTH) {
      throw in.fault("brackets nest more than " + MAX_DEPTH + " deep. Simplify the statement.");
    }
    Matrix value = in.is("[") ? table() : in.kind() == Kind.NAME ? named(inTable) : bracketed();
    depth--;
    return value;
  }

  private Matrix bracketed() {
    in.expect("(");
    Matrix value = expression();
    in.expect(")");
    return value;
  }

  private Matrix named(boolean inTable) {
    Matrix value = variables.get(in.token());
    DoubleUnaryOperator function = FUNCTIONS.get(in.token());
    if (value == null) {
      if (function == null) {
        throw in.unsupported();
      }
      in.take();
      return bracketed().map(function);
    }
    in.take();
    if (!in.is("(") || (inTable && in.spaceBefore())) {
      return value;
    }
    int[][] picked = subscripts(value);
    return value.select(picked[0], picked[1]);
  }

  private Matrix table() {
    int opened = in.line();
    in.expect("[");
    DoubleStream.Builder cells = DoubleStream.builder();
    int rows = 0;
    int columns = 0;
    while (!in.accept("]")) {
      int count = row(cells);
      if (in.kind() == Kind.END) {
        throw in.fault(
            opened, "the table that starts here never ends. The file is cut off: copy it again.");
      }
      if (count > 0) {
        if (rows++ > 0 && count != columns) {
          throw in.fault(
              "this row has %d values, and those above it have %d. Make them the same length."
                  .formatted(count, columns));
        }
        columns = count;
      }
      if (!in.is("]")) {
        in.take();
      }
    }
    return new Matrix(rows, columns, cells.build().toArray());
  }

  private int row(DoubleStream.Builder cells) {
    int count = 0;
    while (!endsRow()) {
      Matrix cell = sum(true);
      if (!cell.isNumber() || !(in.accept(",") || in.spaceBefore() || endsRow())) {
        throw in.unsupported();
      }
      cells.add(cell.get(0, 0));
      count++;
    }
    return count;
  }

  private boolean endsRow() {
    return in.is(";") || in.is("\n") || in.is("]") || in.kind() == Kind.END;
  }

  private Matrix cellByCell(Matrix left, Matrix right, DoubleBinaryOperator operator) {
    if (!left.isNumber() && !right.fits(left.rows, left.columns)) {
      throw in.fault("this combines tables of different shapes. Correct the statement.");
    }
    return left.combine(right, operator);
  }
}
