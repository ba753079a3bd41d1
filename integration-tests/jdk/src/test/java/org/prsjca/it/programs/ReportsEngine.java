package org.prsjca.it.programs;

import java.io.IOException;
import java.nio.MappedByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.ProviderException;
import java.security.Security;
import java.util.ArrayList;
import java.util.List;
import org.prsjca.provider.PrsProvider;

/** Adds the provider, uses it, and prints the engine and the reason for it. */
public final class ReportsEngine {
  private ReportsEngine() {}

  /** Each argument is a file to map into memory first, as the loader of a C library is. */
  public static void main(String[] arguments) throws GeneralSecurityException, IOException {
    List<MappedByteBuffer> mapped = new ArrayList<>();
    for (String file : arguments) {
      try (FileChannel channel = FileChannel.open(Path.of(file))) {
        mapped.add(channel.map(FileChannel.MapMode.READ_ONLY, 0, 1));
      }
    }
    PrsProvider provider = new PrsProvider();
    Security.addProvider(provider);
    try {
      KnowsOnlyTheName.main(arguments);
      System.out.println(
          provider.engine() + provider.fallbackReason().map(": "::concat).orElse(""));
    } catch (ProviderException e) {
      System.out.println("error: " + e.getMessage());
    } finally {
      java.lang.ref.Reference.reachabilityFence(mapped);
    }
  }
}
