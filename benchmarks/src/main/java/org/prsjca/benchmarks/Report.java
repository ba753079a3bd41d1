package org.prsjca.benchmarks;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import org.openjdk.jmh.runner.RunnerException;

/** Runs the benchmarks, and prints the tables of docs/performance.md. */
public final class Report {
  private static final String BLS = "PRS-BLS";
  private static final String WATERS = "PRS-Waters";

  private final List<String> lines = new ArrayList<>();
  private final double unit;

  private Report() throws RunnerException {
    unit = Math.min(unit().micros(), unit().micros());
  }

  public static void main(String[] arguments) throws Exception {
    Report report = new Report();
    report.operations();
    report.comparisons();
    report.scaling();
    System.err.println();
    System.out.printf(
        Locale.ROOT,
        "U = %.0f microseconds (%.0f at the end of the run), on JDK %s.%n",
        report.unit,
        unit().micros(),
        System.getProperty("java.version"));
    report.lines.forEach(System.out::println);
  }

  private void operations() throws RunnerException {
    header("on blst, one core, in U", "BLS", "Waters");
    for (int level : new int[] {1, 3, 16, 64}) {
      bothSchemes("verify, level " + level, "verify", level);
    }
    for (int level : new int[] {1, 3, 64}) {
      bothSchemes("sign, level " + level, "sign", level);
    }
    bothSchemes("re-sign, level 2 to 3, with its check", "reSign", 2);
    for (int level : new int[] {1, 3}) {
      bothSchemes("batch of 256 under one key, each, level " + level, "batch", level);
      bothSchemes("the same, all invalid", "badBatch", level);
    }
  }

  private void comparisons() throws RunnerException {
    header("for comparison, in U", "sign", "verify");
    row(
        "PRS-BLS on the Java engine, level 3",
        inUnits(prs("sign", BLS, 3).onJavaEngine()),
        inUnits(prs("verify", BLS, 3).onJavaEngine()));
    for (int level : new int[] {1, 3, 16}) {
      row(
          "the paper's equations one by one on blst, level " + level,
          "",
          inUnits(new Timing(Blst.class, "oneByOne").with("level", level)));
    }
    other("Bouncy Castle's BLS signer", Others.BOUNCY_CASTLE);
    other("the JDK's Ed25519", "Ed25519");
    other("the JDK's ECDSA P-256", "SHA256withECDSA");
  }

  private void scaling() throws Exception {
    header("scaling", "measured");
    row("re-sign, rate of two threads against one", speedUp(() -> prs("reSign", BLS, 2)));
    row("plain blst, the same", speedUp(Report::unit));
    double sha256 = new Timing(Others.class, "sha256").with("algorithm", "Ed25519").micros();
    for (String scheme : List.of(BLS, WATERS)) {
      row(
          scheme + " on 64 MiB, rate against the JDK's SHA-256",
          format("%.0f%%", 100 * sha256 / prs("signLong", scheme, 1).micros()));
    }
    row(
        "launch of a JVM to its first BLS signature",
        format("%.0f ms", FirstSignature.medianMillis()));
  }

  private static Timing unit() {
    return new Timing(Blst.class, "unit");
  }

  private static Timing prs(String method, String scheme, int level) {
    return new Timing(Prs.class, method).with("scheme", scheme).with("level", level);
  }

  private static String speedUp(Supplier<Timing> timing) throws RunnerException {
    return format(
        "%.2f", 2 * timing.get().micros() / timing.get().longWarmUp().threads(2).micros());
  }

  private void bothSchemes(String name, String method, int level) throws RunnerException {
    row(name, inUnits(prs(method, BLS, level)), inUnits(prs(method, WATERS, level)));
  }

  private void other(String name, String algorithm) throws RunnerException {
    row(
        name,
        inUnits(new Timing(Others.class, "sign").with("algorithm", algorithm).longWarmUp()),
        inUnits(new Timing(Others.class, "verify").with("algorithm", algorithm).longWarmUp()));
  }

  private String inUnits(Timing timing) throws RunnerException {
    double units = timing.micros() / unit;
    return format(units < 10 ? "%.2f" : "%.1f", units);
  }

  private static String format(String pattern, double value) {
    return String.format(Locale.ROOT, pattern, value);
  }

  private void header(String... titles) {
    lines.add("");
    row(titles);
    lines.add("|---" + "|---:".repeat(titles.length - 1) + "|");
  }

  private void row(String... cells) {
    lines.add("| " + String.join(" | ", cells) + " |");
  }
}
