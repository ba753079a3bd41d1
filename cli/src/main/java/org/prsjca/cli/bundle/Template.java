package org.prsjca.cli.bundle;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;

/** A stretch of a file, which can be written again with some certificates and CRLs replaced. */
interface Template {
  /** Each certificate or CRL in the map gives way to its list of encodings, which may be empty. */
  List<ByteBuffer> with(Map<Issued, List<byte[]>> replacements);

  static Template unchanged(ByteBuffer bytes) {
    return replacements -> List.of(bytes);
  }

  static Template of(List<Template> parts) {
    return replacements ->
        parts.stream().flatMap(part -> part.with(replacements).stream()).toList();
  }
}
