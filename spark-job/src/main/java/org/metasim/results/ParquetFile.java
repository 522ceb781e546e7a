package org.metasim.results;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.zip.CRC32;
import java.util.zip.CheckedOutputStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.api.WriteSupport;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.OutputFile;
import org.apache.parquet.io.PositionOutputStream;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.io.api.RecordConsumer;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.MessageTypeParser;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.apache.parquet.schema.Types;
import org.jspecify.annotations.Nullable;
import org.metasim.results.Manifest.StoredFile;
import org.metasim.storage.Store;

/**
 * A staged Parquet file, written by the Parquet library that Spark ships. Going round Spark SQL
 * saves seconds of start-up, and its commit by renaming a folder.
 */
public final class ParquetFile implements Closeable {
  private static final long ROW_GROUP_BYTES = 32 << 20;

  private static final int MOST_TEXTS = 100_000;

  private final Store store;
  private final String name;
  private final CRC32 crc = new CRC32();
  private final Map<String, Binary> encodedTexts = new HashMap<>();
  private final ParquetWriter<List<?>> writer;
  private long bytes;
  private boolean finished;

  /** Starts a file among a results folder's staged files. */
  ParquetFile(Store store, List<Type> columns) throws IOException {
    this(store, ResultsFolder.STAGED + "/" + UUID.randomUUID() + ".parquet", columns);
  }

  public ParquetFile(Store store, String name, List<Type> columns) throws IOException {
    this.store = store;
    this.name = name;
    writer =
        new Builder(new MessageType("metasim", columns))
            .withConf(new Configuration(false))
            .withCompressionCodec(CompressionCodecName.SNAPPY)
            .withRowGroupSize(ROW_GROUP_BYTES)
            .build();
  }

  /** Returns the columns that are declared in Parquet's schema language. */
  public static List<Type> columns(String declarations) {
    return MessageTypeParser.parseMessageType("message metasim {" + declarations + "}").getFields();
  }

  /**
   * Returns a column of any name, which that language could not spell. Its binary values are text.
   */
  public static Type optional(String name, PrimitiveTypeName type) {
    return Types.optional(type)
        .as(type == PrimitiveTypeName.BINARY ? LogicalTypeAnnotation.stringType() : null)
        .named(name);
  }

  /** Writes a row. Null and NaN are stored as null. */
  public void write(List<?> row) throws IOException {
    writer.write(row);
  }

  /** Closes the file, and returns its staged name, size and checksum. */
  public StoredFile finish() throws IOException {
    writer.close();
    finished = true;
    return new StoredFile(name, bytes, HexFormat.of().toHexDigits((int) crc.getValue()));
  }

  /** Deletes the file unless it was finished. */
  @Override
  public void close() throws IOException {
    if (!finished) {
      try {
        writer.close();
      } finally {
        store.delete(name);
      }
    }
  }

  private final class Builder extends ParquetWriter.Builder<List<?>, Builder> {
    private final MessageType schema;

    Builder(MessageType schema) {
      super(new Output());
      this.schema = schema;
    }

    @Override
    protected Builder self() {
      return this;
    }

    @Override
    @SuppressWarnings("deprecation") // The only form that Spark 3.5's Parquet has.
    protected WriteSupport<List<?>> getWriteSupport(Configuration configuration) {
      return new Rows(schema);
    }
  }

  private final class Rows extends WriteSupport<List<?>> {
    private final MessageType schema;
    private @Nullable RecordConsumer consumer;

    Rows(MessageType schema) {
      this.schema = schema;
    }

    @Override
    @SuppressWarnings("deprecation")
    public WriteContext init(Configuration configuration) {
      return new WriteContext(schema, Map.of());
    }

    @Override
    public void prepareForWrite(RecordConsumer consumer) {
      this.consumer = consumer;
    }

    @Override
    public void write(List<?> row) {
      RecordConsumer out = Objects.requireNonNull(consumer);
      out.startMessage();
      for (int i = 0; i < row.size(); i++) {
        Object cell = row.get(i);
        if (cell != null && !(cell instanceof Double x && x.isNaN())) {
          out.startField(schema.getFieldName(i), i);
          add(cell, out);
          out.endField(schema.getFieldName(i), i);
        }
      }
      out.endMessage();
    }

    private void add(Object cell, RecordConsumer out) {
      if (cell instanceof String text) {
        if (encodedTexts.size() > MOST_TEXTS) {
          encodedTexts.clear();
        }
        out.addBinary(
            encodedTexts.computeIfAbsent(
                text, t -> Binary.fromConstantByteArray(t.getBytes(StandardCharsets.UTF_8))));
      } else if (cell instanceof Double number) {
        out.addDouble(number);
      } else if (cell instanceof Integer number) {
        out.addInteger(number);
      } else if (cell instanceof Boolean holds) {
        out.addBoolean(holds);
      } else if (cell instanceof Long number) {
        out.addLong(number);
      } else {
        addList((int[]) cell, out);
      }
    }

    private void addList(int[] numbers, RecordConsumer out) {
      out.startGroup();
      out.startField("list", 0);
      for (int number : numbers) {
        out.startGroup();
        out.startField("element", 0);
        out.addInteger(number);
        out.endField("element", 0);
        out.endGroup();
      }
      out.endField("list", 0);
      out.endGroup();
    }
  }

  private final class Output implements OutputFile {
    @Override
    public PositionOutputStream create(long blockSizeHint) throws IOException {
      OutputStream out = new CheckedOutputStream(store.create(name), crc);
      return new PositionOutputStream() {
        @Override
        public long getPos() {
          return bytes;
        }

        @Override
        public void write(int b) throws IOException {
          out.write(b);
          bytes++;
        }

        @Override
        public void write(byte[] b, int offset, int length) throws IOException {
          out.write(b, offset, length);
          bytes += length;
        }

        @Override
        public void close() throws IOException {
          out.close();
        }
      };
    }

    @Override
    public PositionOutputStream createOrOverwrite(long blockSizeHint) throws IOException {
      return create(blockSizeHint);
    }

    @Override
    public boolean supportsBlockSize() {
      return false;
    }

    @Override
    public long defaultBlockSize() {
      return 0;
    }
  }
}
