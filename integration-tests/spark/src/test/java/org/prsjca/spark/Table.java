package org.prsjca.spark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.example.data.simple.convert.GroupRecordConverter;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.io.ColumnIOFactory;
import org.apache.parquet.io.LocalInputFile;
import org.apache.parquet.io.LocalOutputFile;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.MessageTypeParser;
import org.jspecify.annotations.Nullable;

/** Writes and reads folders of Parquet files, without Spark. */
final class Table {
  private static final MessageType SCHEMA =
      MessageTypeParser.parseMessageType(
          "message row { optional binary signature; required int32 id; optional binary message; }");

  @SuppressWarnings("ArrayRecordComponent") // compared field by field
  record Row(int id, byte @Nullable [] message, byte @Nullable [] signature) {}

  private Table() {}

  /** In two files, so that each of two executors has a partition. */
  static void write(Path folder, List<Row> rows) throws IOException {
    Files.createDirectories(folder);
    int half = rows.size() / 2;
    writeFile(folder.resolve("0.parquet"), rows.subList(0, half));
    writeFile(folder.resolve("1.parquet"), rows.subList(half, rows.size()));
  }

  static List<Row> read(Path folder) throws IOException {
    List<Row> rows = new ArrayList<>();
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.filter(path -> path.toString().endsWith(".parquet")).toList()) {
        readFile(file, rows);
      }
    }
    return rows;
  }

  private static void writeFile(Path file, List<Row> rows) throws IOException {
    try (var out =
        ExampleParquetWriter.builder(new LocalOutputFile(file)).withType(SCHEMA).build()) {
      for (Row row : rows) {
        Group cells = new SimpleGroup(SCHEMA).append("id", row.id);
        if (row.message != null) {
          cells.add("message", Binary.fromConstantByteArray(row.message));
        }
        if (row.signature != null) {
          cells.add("signature", Binary.fromConstantByteArray(row.signature));
        }
        out.write(cells);
      }
    }
  }

  private static void readFile(Path file, List<Row> rows) throws IOException {
    try (var in = ParquetFileReader.open(new LocalInputFile(file))) {
      MessageType schema = in.getFileMetaData().getSchema();
      for (PageReadStore pages; (pages = in.readNextRowGroup()) != null; ) {
        var records =
            new ColumnIOFactory()
                .getColumnIO(schema)
                .getRecordReader(pages, new GroupRecordConverter(schema));
        for (long i = 0; i < pages.getRowCount(); i++) {
          Group cells = records.read();
          rows.add(
              new Row(
                  cells.getInteger("id", 0), bytes(cells, "message"), bytes(cells, "signature")));
        }
      }
    }
  }

  private static byte @Nullable [] bytes(Group cells, String column) {
    return cells.getFieldRepetitionCount(column) == 0
        ? null
        : cells.getBinary(column, 0).getBytes();
  }
}
