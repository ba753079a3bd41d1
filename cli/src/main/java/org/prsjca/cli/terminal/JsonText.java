package org.prsjca.cli.terminal;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonPrimitive;
import com.google.gson.JsonSerializer;
import java.util.List;
import java.util.function.UnaryOperator;

/** Writes maps and lists as JSON that is safe to print. */
final class JsonText {
  private final Gson gson;

  JsonText(UnaryOperator<String> redactor) {
    JsonSerializer<String> strings =
        (text, type, context) -> new JsonPrimitive(redactor.apply(text));
    gson =
        new GsonBuilder()
            .setPrettyPrinting()
            .serializeNulls()
            .disableHtmlEscaping()
            .registerTypeAdapter(String.class, strings)
            .create();
  }

  List<String> lines(Object value) {
    return gson.toJson(value).lines().map(Printable::of).toList();
  }
}
