package dev.balk.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SignaturesTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            true  | class A { public void f() {} }           | class A { void f() {} }
            true  | class A { protected void f() {} }        | class A {}
            true  | class A { public void f(int x) {} }      | class A { public void f(long x) {} }
            true  | class A { public void f(int... x) {} }   | class A { public void f(int[] x) {} }
            true  | class A { public void f() {} }           | class A { public void f() throws Exception {} }
            true  | class A { public static void f() {} }    | class A { public void f() {} }
            true  | class A { public List<Long> x; }         | class A { public List<String> x; }
            true  | class A {}                               | final class A {}
            true  | class A {}                               | class A { private A() {} }
            true  | class A extends Error {}                 | class A {}
            true  | class A extends B {} class B { public int x; } | class A extends B {} class B {}
            true  | interface A { String f(); }              | interface A { @Nullable String f(); }
            true  | interface A {}                           | interface A { void f(); }
            true  | interface A<T> {}                        | interface A<T extends Number> {}
            true  | enum A { X, Y }                          | enum A { X }
            true  | record A(int x) {}                       | record A(int x, int y) {}
            false | class A {}                               | class A { public void f() {} }
            false | class A { int x; }                       | class A {}
            false | class A { public void f() {} }           | class A { public synchronized void f() {} }
            false | class A extends B {} class B { public int x; } | class A { public int x; }
            false | interface A {}                           | interface A { default void f() {} }
            """)
    void tellsABreakFromACompatibleChange(boolean broken, String before, String after) throws Exception {
        List<String> breaks = Signatures.breaks(compiled(before), compiled(after));

        assertThat(!breaks.isEmpty()).as(breaks.toString()).isEqualTo(broken);
    }

    private List<String> compiled(String type) throws IOException, ClassNotFoundException {
        Path out = Files.createTempDirectory(folder, "classes");
        Path source = Files.writeString(
                out.resolve("A.java"),
                "package dev.balk.sample; import java.util.*; import org.jspecify.annotations.*; public " + type);
        ToolProvider javac = ToolProvider.findFirst("javac").orElseThrow();
        assertThat(javac.run(System.out, System.err, "-proc:none", "-d", out.toString(), source.toString()))
                .isZero();
        try (var loader = new URLClassLoader(new URL[] {out.toUri().toURL()})) {
            return Signatures.of(List.of(loader.loadClass("dev.balk.sample.A")));
        }
    }
}
