package org.prsjca.it;

import java.io.IOException;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.lang.module.ModuleReader;
import java.lang.module.ModuleReference;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What programs can use of a module, as text: one fact to a line, each after its type's name. */
final class Api {
  private static final String SEPARATOR = ": ";
  private static final String DUTY = "subclasses must implement ";

  private Api() {}

  /** The facts about the exported packages of the module in this jar or folder. */
  static SortedSet<String> of(Path module, Path... libraries)
      throws IOException, ReflectiveOperationException {
    ModuleReference reference = ModuleFinder.of(module).findAll().iterator().next();
    Set<String> exported =
        reference.descriptor().exports().stream()
            .filter(export -> !export.isQualified())
            .map(ModuleDescriptor.Exports::source)
            .collect(Collectors.toSet());
    List<URL> path = new ArrayList<>(List.of(module.toUri().toURL()));
    for (Path library : libraries) {
      path.add(library.toUri().toURL());
    }
    SortedSet<String> facts = new TreeSet<>();
    try (ModuleReader files = reference.open();
        var loader =
            new URLClassLoader(path.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
      for (String file : files.list().filter(name -> name.matches(".+/[^-]+\\.class")).toList()) {
        String name = file.replace(".class", "").replace('/', '.');
        if (exported.contains(name.substring(0, name.lastIndexOf('.')))) {
          Class<?> type = loader.loadClass(name);
          if (isVisible(type)) {
            factsOf(type).forEach(fact -> facts.add(name + SEPARATOR + fact));
          }
        }
      }
    }
    return facts;
  }

  /** The ways in which {@code current} could break a program written against {@code released}. */
  static List<String> breaks(Collection<String> released, Collection<String> current) {
    Set<String> releasedTypes = released.stream().map(Api::typeOf).collect(Collectors.toSet());
    return Stream.concat(
            released.stream()
                .filter(fact -> !current.contains(fact))
                .map(fact -> "gone or changed: " + fact),
            current.stream()
                .filter(fact -> fact.contains(DUTY) && !released.contains(fact))
                .filter(fact -> releasedTypes.contains(typeOf(fact)))
                .map(fact -> "new abstract method: " + fact))
        .toList();
  }

  private static String typeOf(String fact) {
    return fact.substring(0, fact.indexOf(SEPARATOR));
  }

  private static List<String> factsOf(Class<?> type) throws ReflectiveOperationException {
    List<String> facts = new ArrayList<>();
    // Not toGenericString, which says "sealed" only on some JDKs.
    facts.add(
        Modifier.toString(type.getModifiers())
            + (type.isSealed() ? " sealed" : "")
            + (type.isInterface() ? "" : " class"));
    Stream.of(type.getTypeParameters())
        .forEach(
            variable -> facts.add("takes " + variable + Arrays.toString(variable.getBounds())));
    addInherited(type, facts);
    Stream.of(type.getDeclaredConstructors())
        .filter(Api::isVisible)
        .forEach(constructor -> facts.add(describe(constructor)));
    dutiesOf(type).forEach(method -> facts.add(DUTY + signatureOf(method)));
    return facts;
  }

  /** Supertypes and members, as far up as the JDK's types, which differ between its releases. */
  private static void addInherited(Class<?> type, List<String> facts)
      throws ReflectiveOperationException {
    for (Field field : type.getDeclaredFields()) {
      if (isVisible(field)) {
        facts.add(withoutOwner(field.toGenericString(), field) + constantOf(field));
      }
    }
    Stream.of(type.getDeclaredMethods())
        .filter(Api::isVisible)
        .forEach(method -> facts.add(describe(method)));

    List<Type> generic = new ArrayList<>(List.of(type.getGenericInterfaces()));
    List<Class<?>> parents = new ArrayList<>(List.of(type.getInterfaces()));
    if (type.getSuperclass() != null && type.getSuperclass() != Object.class) {
      generic.add(type.getGenericSuperclass());
      parents.add(type.getSuperclass());
    }
    for (int i = 0; i < parents.size(); i++) {
      if (isVisible(parents.get(i))) {
        facts.add("is a " + generic.get(i).getTypeName());
      }
      if (parents.get(i).getClassLoader() == type.getClassLoader()) {
        addInherited(parents.get(i), facts);
      }
    }
  }

  /** The abstract methods of any access, inherited ones included. */
  private static Stream<Method> dutiesOf(Class<?> type) {
    Stream<Method> notPublic =
        Stream.<Class<?>>iterate(type, c -> c != null, Class::getSuperclass)
            .flatMap(c -> Stream.of(c.getDeclaredMethods()))
            .collect(Collectors.toMap(Api::signatureOf, m -> m, (nearest, farther) -> nearest))
            .values()
            .stream();
    return Stream.concat(Stream.of(type.getMethods()), notPublic)
        .filter(method -> Modifier.isAbstract(method.getModifiers()));
  }

  private static String signatureOf(Method method) {
    return Stream.of(method.getParameterTypes())
        .map(Class::getTypeName)
        .collect(Collectors.joining(",", method.getName() + "(", ")"));
  }

  private static String describe(Executable member) {
    return withoutOwner(member.toGenericString(), member).replace("synchronized ", "");
  }

  private static String withoutOwner(String description, Member member) {
    return description.replace(member.getDeclaringClass().getName() + ".", "");
  }

  /** Compilers copy a constant into the programs that use it. */
  private static String constantOf(Field field) throws IllegalAccessException {
    boolean constant =
        Modifier.isStatic(field.getModifiers())
            && Modifier.isFinal(field.getModifiers())
            && (field.getType().isPrimitive() || field.getType() == String.class);
    return constant && field.trySetAccessible() ? " = " + field.get(null) : "";
  }

  private static boolean isVisible(Class<?> type) {
    return isVisible(type.getModifiers())
        && (type.getEnclosingClass() == null || isVisible(type.getEnclosingClass()));
  }

  private static boolean isVisible(Member member) {
    return isVisible(member.getModifiers()) && !member.isSynthetic();
  }

  private static boolean isVisible(int modifiers) {
    return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
  }
}
