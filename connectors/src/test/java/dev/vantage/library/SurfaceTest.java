package dev.vantage.library;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.ModifiersTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TreePath;
import com.sun.source.util.Trees;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.lang.model.element.Modifier;
import javax.tools.JavaCompiler;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;

/** The types that the manual calls supported have exactly the members of surface.txt, from which no line may ever go. */
class SurfaceTest {
    private static final Path ROOT = Path.of(System.getProperty("vantage.root"));

    @Test
    void supportedTypesKeepTheirMembersAndMentionNoOthers() throws Exception {
        List<String> supported = supported();
        List<String> members = new ArrayList<>();
        for (String name : supported) {
            Class<?> type = Class.forName(name);
            Stream.of(type.getConstructors()).map(Constructor::toGenericString).forEach(members::add);
            Stream.of(type.getFields()).map(Field::toGenericString).forEach(members::add);
            Stream.of(type.getMethods())
                    .filter(method -> method.getDeclaringClass() == type)
                    .map(Method::toGenericString)
                    .forEach(members::add);
        }
        try (InputStream released = SurfaceTest.class.getResourceAsStream("surface.txt")) {
            assertThat(members)
                    .containsExactlyInAnyOrderElementsOf(
                            new String(released.readAllBytes(), UTF_8).lines().toList());
        }
        assertThat(typesIn(String.join(" ", members))).isSubsetOf(supported);
    }

    @Test
    void everyPublicClassOfThePackageIsSupported() throws IOException {
        try (Stream<Path> files = Files.list(source("dev.vantage.library.Study").getParent())) {
            for (Path file : files.toList()) {
                if (Files.readString(file).contains("\npublic ")) {
                    assertThat(supported()).map(SurfaceTest::source).contains(file);
                }
            }
        }
    }

    @Test
    void everyPublicMemberOfASupportedTypeHasJavadoc() throws IOException {
        JavaCompiler javac = ToolProvider.getSystemJavaCompiler();
        List<String> documented = new ArrayList<>();
        try (StandardJavaFileManager files = javac.getStandardFileManager(null, null, UTF_8)) {
            var sources = files.getJavaFileObjectsFromPaths(
                    supported().stream().map(SurfaceTest::source).toList());
            JavacTask task = (JavacTask) javac.getTask(null, files, null, null, null, sources);
            for (CompilationUnitTree unit : task.parse()) {
                ClassTree type = (ClassTree) unit.getTypeDecls().get(0);
                for (Tree member : Stream.concat(Stream.of(type), type.getMembers().stream())
                        .filter(SurfaceTest::isPublic)
                        .toList()) {
                    String comment = Trees.instance(task).getDocComment(TreePath.getPath(unit, member));
                    assertThat(comment)
                            .as("%s: %s", type.getSimpleName(), member)
                            .isNotBlank();
                    documented.add(comment);
                }
            }
        }
        assertThat(documented).hasSizeGreaterThan(supported().size());
    }

    private static boolean isPublic(Tree member) {
        ModifiersTree modifiers = member instanceof MethodTree method
                ? method.getModifiers()
                : member instanceof VariableTree field
                        ? field.getModifiers()
                        : member instanceof ClassTree type ? type.getModifiers() : null;
        return modifiers != null && modifiers.getFlags().contains(Modifier.PUBLIC);
    }

    private static List<String> supported() throws IOException {
        String manual = Files.readString(ROOT.resolve("docs/library.md"));
        return typesIn(manual.substring(manual.indexOf("## What is supported")));
    }

    private static Path source(String type) {
        return Stream.of("common", "connectors")
                .map(module -> ROOT.resolve(module + "/src/main/java/" + type.replace('.', '/') + ".java"))
                .filter(Files::exists)
                .findAny()
                .orElseThrow();
    }

    private static List<String> typesIn(String text) {
        return Pattern.compile("dev\\.vantage\\.([a-z]+\\.)?[A-Z]\\w+")
                .matcher(text)
                .results()
                .map(MatchResult::group)
                .distinct()
                .toList();
    }
}
