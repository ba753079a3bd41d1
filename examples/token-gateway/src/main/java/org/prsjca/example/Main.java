package org.prsjca.example;

import java.util.Arrays;
import org.prsjca.example.gateway.Gateway;
import org.prsjca.example.service.OrdersService;
import org.prsjca.example.standin.KeyPublisher;
import org.prsjca.example.standin.Partner;

/** Starts the program that the first argument names. */
public final class Main {
  private Main() {}

  public static void main(String[] args) throws Exception {
    String program = args.length == 0 ? "" : args[0];
    String[] rest = Arrays.stream(args).skip(1).toArray(String[]::new);
    switch (program) {
      case "gateway" -> Gateway.main(rest);
      case "service" -> OrdersService.main(rest);
      case "publisher" -> KeyPublisher.main(rest);
      case "token" -> Partner.main(rest);
      default -> throw new IllegalArgumentException("name gateway, service, publisher or token");
    }
  }
}
