package org.metasim.review.input.formats;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.math.NumberUtils;
import org.metasim.review.input.table.CellGrid;

/** Gathers a sheet's cells into rows. Rows count from 1, and columns from 0. */
final class SheetCells {
  /** A workbook's formats of numbers. A spreadsheet turns a typed 1.5 or 3-4 into a date. */
  static final class Formats {
    private static final Pattern LITERALS =
        Pattern.compile("\"[^\"]*\"|\\[[^]]*]|[\\\\_*].|(?i:general|standard)");
    private static final Pattern DATE_CODES = Pattern.compile("(?i)[dmyhs]|ge|aaa");

    /** The built-in formats of dates and times in ECMA-376, with the East Asian and Thai ones. */
    private static final Pattern DATE_IDS =
        Pattern.compile("1[4-9]|2[0-27-9]|3[0-6]|4[5-7]|5[0-8]|7[1-9]|8[01]");

    private final Map<Integer, Boolean> areDates = new HashMap<>();

    /** The format of each style of cell. */
    final List<Integer> ofStyles = new ArrayList<>();

    boolean countsFrom1904;

    void define(int id, String code) {
      areDates.put(
          id,
          DATE_CODES.matcher(LITERALS.matcher(StringUtils.left(code, 255)).replaceAll("")).find());
    }

    private boolean isDate(int style) {
      return style >= 0
          && style < ofStyles.size()
          && areDates.computeIfAbsent(
              ofStyles.get(style), id -> DATE_IDS.matcher(id.toString()).matches());
    }

    private String date(double days) {
      LocalDate origin = countsFrom1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, 30);
      return days >= 0 && days < 2e6 ? origin.plusDays((long) days).toString() : "#date";
    }
  }

  private final CellGrid grid;
  private final Formats formats;
  private final Set<Integer> hidden = new HashSet<>();
  private final List<String> cells = new ArrayList<>();
  private BitSet typed = new BitSet(0);
  private int row;

  SheetCells(CellGrid grid, Formats formats) {
    this.grid = grid;
    this.formats = formats;
  }

  void hide(int hiddenRow) {
    hidden.add(hiddenRow);
  }

  void putNumber(int atRow, int column, String number, int style) {
    boolean date = formats.isDate(style);
    put(atRow, column, date ? formats.date(NumberUtils.toDouble(number, -1)) : number);
    if (!date && !number.isEmpty() && number.indexOf(',') < 0) {
      typed.set(column);
    }
  }

  void put(int atRow, int column, String text) {
    if (column < 0 || column >= CellGrid.MAX_COLUMNS || atRow < row) {
      throw grid.error(
          "row "
              + atRow
              + " has a cell past the last column, or out of order; save the workbook again");
    }
    if (atRow > row) {
      finish();
      row = atRow;
    }
    if (!text.isEmpty()) {
      cells.addAll(Collections.nCopies(Math.max(0, column + 1 - cells.size()), ""));
      cells.set(column, text);
    }
  }

  CellGrid finish() {
    grid.add(row, cells, typed, hidden.contains(row));
    cells.clear();
    typed = new BitSet(0);
    return grid;
  }
}
