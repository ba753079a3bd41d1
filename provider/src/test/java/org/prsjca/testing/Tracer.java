package org.prsjca.testing;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.prsjca.curve.KnownAnswerTest;
import org.prsjca.curve.PairingEngine;
import org.prsjca.curve.table.Comb;

/**
 * Loads packages anew, so that they report what can make their time vary: the way of each branch,
 * the index of each array or list access, the operands of each division, the signs that reach
 * {@link Math#multiplyHigh}, and each BigInteger that is made. They also report their calls into
 * the JDK, which is not traced, and the arrays and limbs that they make.
 */
public final class Tracer extends ClassLoader {
  private static final Set<String> CALLS = new HashSet<>();
  private static final List<Object> MADE = new ArrayList<>();
  private static boolean keepsMade;
  private static long hash;

  private final List<String> packages;

  /** Sub-packages are included. A single class may be named too. */
  public Tracer(String... packages) {
    super(Tracer.class.getClassLoader());
    this.packages = List.of(packages);
    setDefaultAssertionStatus(false);
  }

  /** A traced engine whose generators have their tables. Native code is not traced. */
  public static PairingEngine engine(Engine which) throws ReflectiveOperationException {
    Class<?> plain = which.load().getClass();
    Class<?> traced =
        new Tracer(plain.getPackageName(), Comb.class.getPackageName()).loadClass(plain.getName());
    var engine = (PairingEngine) traced.getConstructor().newInstance();
    KnownAnswerTest.run(engine);
    MuchUsed.point(engine.g1());
    MuchUsed.point(engine.g2());
    return engine;
  }

  /** Leaves an action on public values out of the trace that is being taken. */
  public static <T> T untraced(Callable<T> action) {
    long before = hash;
    try {
      return action.call();
    } catch (Exception e) {
      throw new AssertionError(e);
    } finally {
      hash = before;
    }
  }

  /** The JDK's methods that the last traced action called, as "java/lang/Math.abs". */
  public static Set<String> lastCalls() {
    return Set.copyOf(CALLS);
  }

  public static List<Object> madeBy(Callable<?> action) {
    keepsMade = true;
    try {
      action.call();
      return List.copyOf(MADE);
    } catch (Exception e) {
      throw new AssertionError(e);
    } finally {
      keepsMade = false;
      MADE.clear();
    }
  }

  /** A hash of all that the action's traced code reported, in order. */
  public static long traceOf(Runnable action) {
    hash = 0;
    CALLS.clear();
    action.run();
    return hash;
  }

  public static void report(int event) {
    hash = Long.rotateLeft((hash + event + 1) * 0x9e3779b97f4a7c15L, 29);
  }

  public static void report(long event) {
    report((int) event);
    report((int) (event >> Integer.SIZE));
  }

  public static void report(Object number) {
    report(number.hashCode());
  }

  public static void reportCall(String callee) {
    CALLS.add(callee);
  }

  public static void reportMade(Object memory) {
    if (keepsMade) {
      MADE.add(memory);
    }
  }

  public static void arraycopy(Object from, int start, Object to, int offset, int length) {
    report(start);
    report(offset);
    report(length);
    System.arraycopy(from, start, to, offset, length);
  }

  public static long multiplyHigh(long x, long y) {
    report(2 * (x >> 63) + (y >> 63));
    return Math.multiplyHigh(x, y);
  }

  @Override
  protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
    if (packages.stream().noneMatch(traced -> (name + ".").startsWith(traced + "."))) {
      return super.loadClass(name, resolve);
    }
    Class<?> loaded = findLoadedClass(name);
    if (loaded != null) {
      return loaded;
    }
    try (InputStream in = getResourceAsStream(name.replace('.', '/') + ".class")) {
      byte[] traced = instrument(requireNonNull(in).readAllBytes());
      return defineClass(name, traced, 0, traced.length);
    } catch (IOException e) {
      throw new ClassNotFoundException(name, e);
    }
  }

  private static byte[] instrument(byte[] original) {
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    new ClassReader(original)
        .accept(
            new ClassVisitor(Opcodes.ASM9, writer) {
              @Override
              public MethodVisitor visitMethod(
                  int access, String name, String type, String signature, String[] thrown) {
                return new Reporting(super.visitMethod(access, name, type, signature, thrown));
              }
            },
            ClassReader.SKIP_DEBUG);
    return writer.toByteArray();
  }
}
