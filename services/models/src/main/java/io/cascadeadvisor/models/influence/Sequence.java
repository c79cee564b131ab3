package io.cascadeadvisor.models.influence;

import io.cascadeadvisor.core.CascadeRow;
import io.cascadeadvisor.models.Lines;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/** A cascade as the paper sees it: the step at which each line first failed. It is immutable. */
public final class Sequence {
  /**
   * The failed lines step by step in 16 bits each, ascending within a step, and where each step's
   * lines end.
   */
  private final char[] lines;

  private final int[] ends;

  private Sequence(char[] lines, int[] ends) {
    this.lines = lines;
    this.ends = ends;
  }

  /** From each step's lines, ascending. A line that has failed before is passed over. */
  static Sequence of(List<int[]> steps) {
    char[] lines = new char[steps.stream().mapToInt(step -> step.length).sum()];
    int[] ends = new int[steps.size()];
    BitSet failed = new BitSet();
    int count = 0;
    for (int step = 0; step < ends.length; step++) {
      for (int line : steps.get(step)) {
        if (!failed.get(line)) {
          failed.set(line);
          lines[count++] = (char) line;
        }
      }
      ends[step] = count;
    }
    return new Sequence(Arrays.copyOf(lines, count), ends);
  }

  /** Lines that training never saw are left out. */
  static Sequence of(CascadeRow row, Lines known) {
    return of(row.generations().stream().map(known::indicesOf).toList());
  }

  /** The step of the last failures. The initial outages are step 0. */
  int last() {
    return ends.length - 1;
  }

  int size() {
    return lines.length;
  }

  /** Where a step's lines begin among the places from 0 to {@link #size}. */
  int from(int step) {
    return step == 0 ? 0 : ends[Math.min(step - 1, last())];
  }

  int line(int place) {
    return lines[place];
  }

  int[] step(int step) {
    return IntStream.range(from(step), from(step + 1)).map(this::line).toArray();
  }

  /** Each step as its count and the gaps between its lines, seven bits a byte, in Base64. */
  String encode() {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    for (int step = 0; step <= last(); step++) {
      write(out, from(step + 1) - from(step));
      for (int place = from(step), previous = 0;
          place < from(step + 1);
          previous = lines[place++]) {
        write(out, lines[place] - previous);
      }
    }
    return Base64.getEncoder().encodeToString(out.toByteArray());
  }

  static Sequence decode(String text, int lineCount) {
    ByteBuffer in = ByteBuffer.wrap(Base64.getDecoder().decode(text));
    List<int[]> steps = new ArrayList<>();
    do {
      int[] step = new int[Objects.checkIndex(read(in), lineCount + 1)];
      for (int i = 0; i < step.length; i++) {
        step[i] = Objects.checkIndex((i == 0 ? 0 : step[i - 1]) + read(in), lineCount);
      }
      steps.add(step);
    } while (in.hasRemaining());
    return of(steps);
  }

  private static void write(ByteArrayOutputStream out, int value) {
    int rest = value;
    for (; rest > 127; rest >>= 7) {
      out.write((rest & 127) | 128);
    }
    out.write(rest);
  }

  private static int read(ByteBuffer in) {
    byte next = in.get();
    return next >= 0 ? next : (next & 127) | (read(in) << 7);
  }
}
