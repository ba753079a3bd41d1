package org.prsjca.kit;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputFilter;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;

final class Serialization {
  /** Without it, a mutated array length makes the JDK itself allocate gigabytes. */
  private static final ObjectInputFilter SMALL_ARRAYS =
      ObjectInputFilter.Config.createFilter("maxarray=65536");

  private Serialization() {}

  static byte[] write(Object object) throws IOException {
    var bytes = new ByteArrayOutputStream();
    try (var out = new ObjectOutputStream(bytes)) {
      out.writeObject(object);
    }
    return bytes.toByteArray();
  }

  static Object read(byte[] bytes) throws IOException, ClassNotFoundException {
    try (var in = new ObjectInputStream(new ByteArrayInputStream(bytes))) {
      in.setObjectInputFilter(SMALL_ARRAYS);
      return in.readObject();
    }
  }
}
