package org.prsjca.kit;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Searches the fields of an object, and of all that it refers to, as far as reflection may. */
final class ObjectGraph {
  private ObjectGraph() {}

  static boolean holds(Object root, byte[] bytes) throws IllegalAccessException {
    String wanted = new String(bytes, ISO_8859_1);
    Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    Deque<Object> queue = new ArrayDeque<>(List.of(root));
    while (!queue.isEmpty()) {
      Object next = queue.remove();
      if (next instanceof byte[] array && new String(array, ISO_8859_1).contains(wanted)) {
        return true;
      }
      for (Object child : childrenOf(next)) {
        if (child != null && seen.add(child)) {
          queue.add(child);
        }
      }
    }
    return false;
  }

  private static List<@Nullable Object> childrenOf(Object parent) throws IllegalAccessException {
    if (parent instanceof Object[] array) {
      return Arrays.asList(array);
    }
    List<@Nullable Object> children = new ArrayList<>();
    for (Class<?> type = parent.getClass(); type != null; type = type.getSuperclass()) {
      for (java.lang.reflect.Field field : type.getDeclaredFields()) {
        boolean isStatic = java.lang.reflect.Modifier.isStatic(field.getModifiers());
        if (!isStatic && !field.getType().isPrimitive() && field.trySetAccessible()) {
          children.add(field.get(parent));
        }
      }
    }
    return children;
  }
}
