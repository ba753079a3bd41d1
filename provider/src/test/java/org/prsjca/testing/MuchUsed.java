package org.prsjca.testing;

import static org.prsjca.curve.table.TableBudget.USES_BEFORE_TABLE;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.prsjca.curve.Point;
import org.prsjca.curve.Scalar;
import org.prsjca.curve.table.TableBudget;

/** Gives points their tables, and finds those. */
public final class MuchUsed {
  private MuchUsed() {}

  /** Uses a fixed point, or a copy of one, until it has its table of powers. */
  public static <P extends Point<P>> P point(P fixed) {
    makeRoom();
    for (int use = 0; use < USES_BEFORE_TABLE; use++) {
      fixed.pow(new Scalar(new byte[Scalar.BYTES])).wipe();
    }
    if (tablesOf(fixed).isEmpty()) {
      throw new AssertionError("the point got no table");
    }
    return fixed;
  }

  /** The keys of earlier tests hold their share of the budget until they are collected. */
  public static void makeRoom() {
    System.gc();
  }

  /** The tables themselves that the object's fields lead to. */
  public static List<long[][]> tablesOf(Object root) {
    List<long[][]> tables = new ArrayList<>();
    collect(root, tables, Collections.newSetFromMap(new IdentityHashMap<>()));
    return tables;
  }

  private static void collect(Object object, List<long[][]> tables, Set<Object> seen) {
    if (object == null || !seen.add(object)) {
      return;
    }
    if (object instanceof long[][] table) {
      tables.add(table);
    }
    for (Class<?> type = object.getClass(); isFollowed(type); type = type.getSuperclass()) {
      for (Field field : type.getDeclaredFields()) {
        if (!Modifier.isStatic(field.getModifiers())) {
          collect(valueOf(field, object), tables, seen);
        }
      }
    }
  }

  /** By name, since a {@link Tracer} has classes of its own. */
  private static boolean isFollowed(Class<?> type) {
    return type.getName().matches("org\\.prsjca\\.(curve|scheme)\\..*")
        && !type.getName().equals(TableBudget.class.getName());
  }

  private static Object valueOf(Field field, Object owner) {
    try {
      field.setAccessible(true);
      return field.get(owner);
    } catch (IllegalAccessException e) {
      throw new LinkageError(field.toString(), e);
    }
  }
}
