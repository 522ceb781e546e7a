package org.metasim.review.input.formats;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.apache.poi.EncryptedDocumentException;
import org.apache.poi.hssf.OldExcelFormatException;
import org.apache.poi.hssf.eventusermodel.HSSFEventFactory;
import org.apache.poi.hssf.eventusermodel.HSSFRequest;
import org.apache.poi.hssf.record.BOFRecord;
import org.apache.poi.hssf.record.BoolErrRecord;
import org.apache.poi.hssf.record.BoundSheetRecord;
import org.apache.poi.hssf.record.CellValueRecordInterface;
import org.apache.poi.hssf.record.DateWindow1904Record;
import org.apache.poi.hssf.record.EOFRecord;
import org.apache.poi.hssf.record.ExtendedFormatRecord;
import org.apache.poi.hssf.record.FormatRecord;
import org.apache.poi.hssf.record.FormulaRecord;
import org.apache.poi.hssf.record.LabelRecord;
import org.apache.poi.hssf.record.LabelSSTRecord;
import org.apache.poi.hssf.record.NumberRecord;
import org.apache.poi.hssf.record.RowRecord;
import org.apache.poi.hssf.record.SSTRecord;
import org.apache.poi.hssf.record.StringRecord;
import org.apache.poi.poifs.filesystem.POIFSFileSystem;
import org.apache.poi.ss.usermodel.FormulaError;
import org.metasim.review.input.table.CellGrid;
import org.metasim.text.BadInput;

/** Reads a workbook of Excel 97 to 2003, record by record, through Apache POI. */
final class Xls {
  static final String START = "\320\317\021\340";

  private final CellGrid workbook;
  private final SheetCells.Formats formats = new SheetCells.Formats();
  private final List<BoundSheetRecord> names = new ArrayList<>();
  private final List<Sheet> sheets = new ArrayList<>();
  private SSTRecord sharedTexts = new SSTRecord();
  private SheetCells cells;

  /** The last cell. The text that a formula gives comes in a record after it. */
  private CellValueRecordInterface cell = new NumberRecord();

  /** A chart within a sheet lies deeper than 1, and has cells of its own. */
  private int depth;

  private Xls(String file) {
    workbook = new CellGrid(file, "");
    cells = new SheetCells(workbook, formats);
  }

  static List<Sheet> sheets(byte[] bytes, String file) {
    Xls xls = new Xls(file);
    try (POIFSFileSystem parts = new POIFSFileSystem(new ByteArrayInputStream(bytes))) {
      if (!parts.getRoot().hasEntryCaseInsensitive("Workbook")) {
        throw new OldExcelFormatException("no part of Excel 97");
      }
      HSSFRequest request = new HSSFRequest();
      request.addListenerForAllRecords(xls::read);
      new HSSFEventFactory().processWorkbookEvents(request, parts);
    } catch (BadInput e) {
      throw e;
    } catch (EncryptedDocumentException | OldExcelFormatException e) {
      throw new BadInput(
          file
              + ": this is a workbook with a password, one from before Excel 97, or another file of Office; save its table as xlsx or CSV",
          e);
    } catch (IOException | RuntimeException e) {
      // The library reports damage with unchecked exceptions of many kinds.
      throw Archive.damaged(file, e);
    }
    if (xls.depth != 0) {
      throw Archive.damaged(file, new IOException("a sheet has no end"));
    }
    return xls.sheets;
  }

  private void read(org.apache.poi.hssf.record.Record record) {
    if (record instanceof BOFRecord start) {
      if (depth++ == 0 && start.getType() != BOFRecord.TYPE_WORKBOOK) {
        BoundSheetRecord sheet = names.get(sheets.size());
        cells = new SheetCells(workbook.sheet(sheet.getSheetname()), formats);
        sheets.add(
            new Sheet(
                sheet.getSheetname(), !sheet.isHidden() && !sheet.isVeryHidden(), cells::finish));
      }
    } else if (record instanceof EOFRecord) {
      depth--;
      names.sort(Comparator.comparingInt(BoundSheetRecord::getPositionOfBof));
    } else if (record instanceof BoundSheetRecord sheet) {
      names.add(sheet);
    } else if (record instanceof SSTRecord texts) {
      sharedTexts = texts;
    } else if (record instanceof FormatRecord format) {
      formats.define(format.getIndexCode(), format.getFormatString());
    } else if (record instanceof ExtendedFormatRecord style) {
      formats.ofStyles.add((int) style.getFormatIndex());
    } else if (record instanceof DateWindow1904Record window) {
      formats.countsFrom1904 = window.getWindowing() == 1;
    } else if (record instanceof RowRecord row && row.getZeroHeight()) {
      cells.hide(row.getRowNumber() + 1);
    } else if (record instanceof StringRecord text && depth == 1) {
      put(text.getString());
    } else if (record instanceof CellValueRecordInterface next && depth == 1) {
      cell = next;
      readCell();
    }
  }

  private void readCell() {
    if (cell instanceof NumberRecord number) {
      put(number.getValue());
    } else if (cell instanceof LabelSSTRecord label) {
      put(sharedTexts.getString(label.getSSTIndex()).getString());
    } else if (cell instanceof LabelRecord label) {
      put(label.getValue());
    } else if (cell instanceof BoolErrRecord other) {
      put(
          other.isError()
              ? FormulaError.forInt(other.getErrorValue()).getString()
              : String.valueOf(other.getBooleanValue()));
    } else if (cell instanceof FormulaRecord formula) {
      switch (formula.getCachedResultTypeEnum()) {
        case NUMERIC -> put(formula.getValue());
        case BOOLEAN -> put(String.valueOf(formula.getCachedBooleanValue()));
        case ERROR -> put(FormulaError.forInt(formula.getCachedErrorValue()).getString());
        default -> {}
      }
    }
  }

  private void put(double number) {
    cells.putNumber(
        cell.getRow() + 1,
        cell.getColumn(),
        number == (long) number ? Long.toString((long) number) : Double.toString(number),
        cell.getXFIndex());
  }

  private void put(String text) {
    cells.put(cell.getRow() + 1, cell.getColumn(), text);
  }
}
