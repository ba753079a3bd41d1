package org.prsjca.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.prsjca.spark.Table.Row;

/** The recipe on a cluster whose executors are not set to the driver's engine. */
@Tag("slow")
class RecipeIT {
  /** More than one group in each of the two partitions. */
  private static final int ROWS = 600;

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({Recipe.KRYO_SERIALIZER + ", auto, java", Recipe.JAVA_SERIALIZER + ", java, auto"})
  void goodRowsAreTranslatedAndBadOnesSetAside(String serializer, String driver, String executors)
      throws Exception {
    Archive archive = new Archive();
    List<Row> rows = archive.rows(ROWS);
    List<Row> bad =
        List.of(
            new Row(0, null, rows.get(0).signature()),
            new Row(255, rows.get(255).message(), null),
            new Row(256, rows.get(256).message(), rows.get(257).signature()),
            new Row(300, rows.get(300).message(), new byte[48]),
            new Row(599, rows.get(599).message(), Arrays.copyOf(rows.get(599).signature(), 47)));
    bad.forEach(row -> rows.set(row.id(), row));
    Path input = folder.resolve("input");
    Path output = folder.resolve("output");
    Table.write(input, rows);

    new Recipe(folder)
        .submit(
            serializer,
            shortLivedOn(driver),
            shortLivedOn(executors),
            List.of(archive.saveReKey(folder.resolve("rekey")), input, output));

    assertThat(Table.read(output.resolve("outcome=refused")))
        .usingRecursiveFieldByFieldElementComparator()
        .containsExactlyInAnyOrderElementsOf(bad);
    List<Row> translated = Table.read(output.resolve("outcome=translated"));
    assertThat(translated)
        .map(Row::id)
        .containsExactlyInAnyOrderElementsOf(
            rows.stream().filter(row -> !bad.contains(row)).map(Row::id).toList());
    assertThat(translated)
        .allSatisfy(row -> assertThat(row.message()).isEqualTo(rows.get(row.id()).message()));
    assertThat(archive.areBobs(translated)).containsOnly(true);
  }

  private static List<String> shortLivedOn(String engine) {
    return List.of("-Dorg.prsjca.engine=" + engine, "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC");
  }
}
