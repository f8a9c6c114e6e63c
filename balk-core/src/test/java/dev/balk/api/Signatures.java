package dev.balk.api;

import static java.util.stream.Collectors.joining;

import java.lang.reflect.AnnotatedType;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An API as lines of the form {@code type: promise}. Japicmp and Revapi need an old jar to compare with, and SigTest
 * cannot read type annotations.
 */
final class Signatures {
    private static final int PROMISED =
            Modifier.PUBLIC | Modifier.PROTECTED | Modifier.STATIC | Modifier.FINAL | Modifier.ABSTRACT;

    private Signatures() {}

    static List<String> of(Collection<Class<?>> types) {
        return types.stream()
                .filter(Signatures::visible)
                .flatMap(type -> promises(type).map(promise -> type.getName() + ": " + promise))
                .distinct()
                .sorted()
                .toList();
    }

    /** Each promise that is gone, and each new abstract method, which a user's implementation would lack. */
    static List<String> breaks(List<String> before, List<String> after) {
        Set<String> oldTypes = before.stream().map(Signatures::owner).collect(Collectors.toSet());
        Stream<String> gone = before.stream().filter(line -> !after.contains(line));
        Stream<String> demanded = after.stream()
                .filter(line -> line.matches(".*: method \\w+ abstract .*"))
                .filter(line -> oldTypes.contains(owner(line)) && !before.contains(line));
        return Stream.concat(gone.map(line -> "gone: " + line), demanded.map(line -> "added: " + line))
                .toList();
    }

    private static String owner(String line) {
        return line.substring(0, line.indexOf(':'));
    }

    private static boolean visible(int modifiers) {
        return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
    }

    private static boolean visible(Class<?> type) {
        return visible(type.getModifiers()) && (type.getEnclosingClass() == null || visible(type.getEnclosingClass()));
    }

    private static Stream<String> promises(Class<?> type) {
        List<String> promises = new ArrayList<>(List.of(declaration(type)));
        List<Member> members = new ArrayList<>(List.of(type.getDeclaredConstructors()));
        inherit(type, promises, members);
        members.stream()
                .filter(member -> visible(member.getModifiers()) && !member.isSynthetic() && !ofObject(member))
                // A concrete class has its own body for each abstract method that it inherits.
                .filter(member ->
                        Modifier.isAbstract(type.getModifiers()) || !Modifier.isAbstract(member.getModifiers()))
                .map(member -> member instanceof Field field ? field(field) : executable((Executable) member))
                .forEach(promises::add);
        return promises.stream();
    }

    /** The JDK's own members and ancestors are left out, since they vary with its version. */
    private static void inherit(Class<?> type, List<String> promises, List<Member> members) {
        if (!type.getName().startsWith("dev.balk.")) {
            return;
        }
        members.addAll(List.of(type.getDeclaredFields()));
        members.addAll(List.of(type.getDeclaredMethods()));
        List<Type> parents = new ArrayList<>(List.of(type.getGenericInterfaces()));
        List<Class<?>> classes = new ArrayList<>(List.of(type.getInterfaces()));
        if (type.getSuperclass() != null && type.getSuperclass() != Object.class) {
            parents.add(type.getGenericSuperclass());
            classes.add(type.getSuperclass());
        }
        for (int i = 0; i < parents.size(); i++) {
            if (visible(classes.get(i))) {
                promises.add("extends " + parents.get(i).getTypeName());
            }
            inherit(classes.get(i), promises, members);
        }
    }

    private static boolean ofObject(Member member) {
        return member instanceof Method method
                && Set.of("toString/0", "hashCode/0", "equals/1")
                        .contains(method.getName() + "/" + method.getParameterCount());
    }

    private static String declaration(Class<?> type) {
        if (type.isEnum()) {
            return "declared enum";
        }
        String kind = type.isInterface() ? "interface" : type.isRecord() ? "record" : "class";
        String cases = type.isSealed() ? list(" permits ", type.getPermittedSubclasses(), Class::getName, "") : "";
        return "declared " + modifiers(type.getModifiers()) + kind + variables(type.getTypeParameters()) + cases;
    }

    private static String field(Field field) {
        return "field " + modifiers(field.getModifiers()) + name(field.getAnnotatedType()) + " " + field.getName();
    }

    private static String executable(Executable executable) {
        String start = modifiers(executable.getModifiers()) + variables(executable.getTypeParameters());
        String head = executable instanceof Method method
                ? "method " + start + name(method.getAnnotatedReturnType()) + " " + method.getName()
                : "constructor " + start + "new";
        return head + "(" + list("", executable.getAnnotatedParameterTypes(), Signatures::name, "")
                + (executable.isVarArgs() ? "...)" : ")")
                + list(" throws ", executable.getGenericExceptionTypes(), Type::getTypeName, "");
    }

    private static String modifiers(int modifiers) {
        return Modifier.toString(modifiers & PROMISED) + " ";
    }

    private static String variables(TypeVariable<?>[] variables) {
        return list("<", variables, v -> v.getName() + list(" extends ", v.getBounds(), Type::getTypeName, ""), "> ");
    }

    private static String name(AnnotatedType type) {
        return (type.isAnnotationPresent(Nullable.class) ? "@Nullable " : "")
                + type.getType().getTypeName();
    }

    private static <T> String list(String prefix, T[] items, Function<T, String> name, String suffix) {
        return items.length == 0 ? "" : Stream.of(items).map(name).collect(joining(", ", prefix, suffix));
    }
}
