package io.cascadeadvisor.grid.cases;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;

/** A MATLAB value: numbers in rows and columns. A single number fits any shape. */
final class Matrix {
  static final Matrix EMPTY = new Matrix(0, 0, new double[0]);

  final int rows;
  final int columns;
  private final double[] cells;

  Matrix(int rows, int columns, double[] cellsByRow) {
    this.rows = rows;
    this.columns = columns;
    this.cells = cellsByRow;
  }

  static Matrix of(double number) {
    return new Matrix(1, 1, new double[] {number});
  }

  boolean isNumber() {
    return cells.length == 1;
  }

  boolean fits(int otherRows, int otherColumns) {
    return isNumber() || (rows == otherRows && columns == otherColumns);
  }

  double get(int row, int column) {
    return cells[isNumber() ? 0 : row * columns + column];
  }

  double[] cells() {
    return cells.clone();
  }

  Matrix map(DoubleUnaryOperator function) {
    return new Matrix(rows, columns, Arrays.stream(cells).map(function).toArray());
  }

  /** Applies the operator cell by cell. One of the two must fit the other. */
  Matrix combine(Matrix other, DoubleBinaryOperator operator) {
    Matrix shape = isNumber() ? other : this;
    double[] result = new double[shape.cells.length];
    for (int i = 0; i < result.length; i++) {
      result[i] =
          operator.applyAsDouble(cells[isNumber() ? 0 : i], other.cells[other.isNumber() ? 0 : i]);
    }
    return new Matrix(shape.rows, shape.columns, result);
  }

  Matrix select(int[] someRows, int[] someColumns) {
    double[] result = new double[someRows.length * someColumns.length];
    Arrays.setAll(
        result, i -> get(someRows[i / someColumns.length], someColumns[i % someColumns.length]));
    return new Matrix(someRows.length, someColumns.length, result);
  }

  /** A copy with those cells replaced. */
  Matrix with(int[] someRows, int[] someColumns, Matrix values) {
    double[] result = cells();
    for (int i = 0; i < someRows.length; i++) {
      for (int j = 0; j < someColumns.length; j++) {
        result[someRows[i] * columns + someColumns[j]] = values.get(i, j);
      }
    }
    return new Matrix(rows, columns, result);
  }
}
