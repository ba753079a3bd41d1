package org.prsjca.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import org.prsjca.ReSigner;
import org.prsjca.spark.Table.Row;

/** Times the recipe beside plain loops, each on two cores, and prints the recipe's table. */
public final class Cost {
  private static final int CORES = 2;
  private static final int GROUP = 256;
  private static final int FEW = 8 * GROUP;
  private static final int SOME = 32 * GROUP;
  private static final int MANY = 200 * GROUP;

  private interface Loop {
    void run(ReSigner proxy, List<Row> rows) throws GeneralSecurityException;
  }

  private final Archive archive = new Archive();
  private final List<Row> rows = archive.rows(MANY);

  private Cost() throws GeneralSecurityException {}

  public static void main(String[] arguments) throws Exception {
    Path folder = Files.createTempDirectory("prs-spark");
    try {
      new Cost().report(folder);
    } finally {
      delete(folder);
    }
  }

  private void report(Path folder) throws Exception {
    System.out.println("| | seconds for a job | core-ms for a row | core-hours for a billion |");
    System.out.println("|---|---:|---:|---:|");
    print("a loop of `reSign`", "", secondsForARow(Cost::oneByOne));
    print("a loop of `reSignAll`", "", secondsForARow(Cost::inGroups));
    Recipe recipe = new Recipe(folder);
    double few = secondsOnSpark(recipe, folder, FEW);
    double each = (secondsOnSpark(recipe, folder, MANY) - few) / (MANY - FEW);
    print("this recipe", Long.toString(Math.round(few - FEW * each)), each);
  }

  private static void print(String way, String job, double secondsForARow) {
    double onOneCore = CORES * secondsForARow;
    System.out.printf(
        Locale.ROOT,
        "| %s | %s | %.2f | %.0f |%n",
        way,
        job,
        onOneCore * 1e3,
        onOneCore * 1e9 / 3600);
  }

  private double secondsForARow(Loop loop) throws Exception {
    onTwoThreads(loop, FEW); // to warm up
    long start = System.nanoTime();
    onTwoThreads(loop, SOME);
    return (System.nanoTime() - start) / 1e9 / SOME;
  }

  private void onTwoThreads(Loop loop, int count) throws Exception {
    Callable<Void> secondHalf =
        () -> {
          loop.run(archive.proxy(), rows.subList(count / 2, count));
          return null;
        };
    var other = new FutureTask<>(secondHalf);
    new Thread(other).start();
    loop.run(archive.proxy(), rows.subList(0, count / 2));
    other.get();
  }

  private static void oneByOne(ReSigner proxy, List<Row> rows) throws GeneralSecurityException {
    for (Row row : rows) {
      proxy.update(row.message());
      proxy.reSign(row.signature());
    }
  }

  private static void inGroups(ReSigner proxy, List<Row> rows) throws GeneralSecurityException {
    for (int start = 0; start < rows.size(); start += GROUP) {
      List<Row> group = rows.subList(start, start + GROUP);
      List<byte[]> messages = group.stream().map(Row::message).toList();
      List<byte[]> signatures = group.stream().map(Row::signature).toList();
      assertThat(proxy.reSignAll(messages, signatures)).allMatch(Optional::isPresent);
    }
  }

  private double secondsOnSpark(Recipe recipe, Path folder, int count) throws Exception {
    Path input = folder.resolve("input-" + count);
    Path output = folder.resolve("output-" + count);
    Table.write(input, rows.subList(0, count));
    List<Path> arguments = List.of(archive.saveReKey(folder.resolve("rekey")), input, output);
    List<String> onBlst = List.of("-Dorg.prsjca.engine=blst");
    long start = System.nanoTime();
    recipe.submit(Recipe.KRYO_SERIALIZER, onBlst, onBlst, arguments);
    double seconds = (System.nanoTime() - start) / 1e9;
    assertThat(Table.read(output.resolve("outcome=translated"))).hasSize(count);
    return seconds;
  }

  private static void delete(Path folder) throws IOException {
    try (Stream<Path> paths = Files.walk(folder)) {
      for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(path);
      }
    }
  }
}
