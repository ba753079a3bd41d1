package org.prsjca.it.programs;

import java.io.FileInputStream;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.AclFileAttributeView;
import java.security.KeyPairGenerator;
import java.util.ArrayList;
import java.util.List;
import org.prsjca.provider.PrsKeys;
import org.prsjca.provider.PrsProvider;

/** Does to files what only a JVM on Windows can. */
public final class WindowsFiles {
  private WindowsFiles() {}

  public static void main(String[] arguments) throws Exception {
    List<String> rest = List.of(arguments).subList(1, arguments.length);
    switch (arguments[0]) {
      case "readers" -> {
        for (String file : rest) {
          var view = Files.getFileAttributeView(Path.of(file), AclFileAttributeView.class);
          System.out.println(view.getAcl().stream().map(it -> it.principal().getName()).toList());
        }
      }
      case "write-key" -> {
        var keys = KeyPairGenerator.getInstance("PRS-BLS", new PrsProvider()).generateKeyPair();
        PrsKeys.write(Path.of(rest.get(0)), keys.getPrivate(), null);
      }
      case "hold-while-java-runs" -> {
        List<String> command = new ArrayList<>(rest);
        command.set(0, Path.of(System.getProperty("java.home"), "bin", "java").toString());
        InputStream held = new FileInputStream(rest.get(0));
        try (held) {
          Process java = new ProcessBuilder(command).redirectErrorStream(true).start();
          java.getInputStream().transferTo(System.out);
        }
      }
      default -> throw new IllegalArgumentException(arguments[0]);
    }
  }
}
