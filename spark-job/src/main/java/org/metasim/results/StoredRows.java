package org.metasim.results;

import java.io.IOException;
import java.nio.channels.Channels;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.convert.GroupRecordConverter;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.io.ColumnIOFactory;
import org.apache.parquet.io.DelegatingSeekableInputStream;
import org.apache.parquet.io.InputFile;
import org.apache.parquet.io.RecordReader;
import org.apache.parquet.io.SeekableInputStream;
import org.apache.parquet.schema.MessageType;
import org.jspecify.annotations.Nullable;

/** Reads back a file of the replicates table, to carry its rows into a new one. */
public final class StoredRows {
  private StoredRows() {}

  /** Copies the rows that pass a test. A newer column is left null. */
  public static void copy(byte[] file, Predicate<List<?>> isKept, ParquetFile to)
      throws IOException {
    try (ParquetFileReader reader = ParquetFileReader.open(new Bytes(file))) {
      MessageType schema = reader.getFileMetaData().getSchema();
      for (PageReadStore pages = reader.readNextRowGroup();
          pages != null;
          pages = reader.readNextRowGroup()) {
        RecordReader<Group> rows =
            new ColumnIOFactory()
                .getColumnIO(schema)
                .getRecordReader(pages, new GroupRecordConverter(schema));
        for (long left = pages.getRowCount(); left > 0; left--) {
          Group stored = rows.read();
          List<?> row =
              IntStream.range(0, schema.getFieldCount()).mapToObj(i -> cell(stored, i)).toList();
          if (isKept.test(row)) {
            to.write(row);
          }
        }
      }
    }
  }

  private static @Nullable Object cell(Group row, int column) {
    if (row.getFieldRepetitionCount(column) == 0) {
      return null;
    }
    return switch (row.getType().getType(column).asPrimitiveType().getPrimitiveTypeName()) {
      case INT32 -> row.getInteger(column, 0);
      case DOUBLE -> row.getDouble(column, 0);
      default -> row.getString(column, 0);
    };
  }

  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record Bytes(byte[] bytes) implements InputFile {
    @Override
    public long getLength() {
      return bytes.length;
    }

    @Override
    public SeekableInputStream newStream() {
      SeekableInMemoryByteChannel channel = new SeekableInMemoryByteChannel(bytes);
      return new DelegatingSeekableInputStream(Channels.newInputStream(channel)) {
        @Override
        public long getPos() throws IOException {
          return channel.position();
        }

        @Override
        public void seek(long position) throws IOException {
          channel.position(position);
        }
      };
    }
  }
}
