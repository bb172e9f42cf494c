package dev.vantage.library;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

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
import org.junit.jupiter.api.Test;

/** The types that the manual calls supported have exactly the members of surface.txt, from which no line may ever go. */
class SurfaceTest {
    @Test
    void supportedTypesKeepTheirMembersAndMentionNoOthers() throws Exception {
        String manual = Files.readString(Path.of(System.getProperty("vantage.root"), "docs/library.md"));
        List<String> supported = typesIn(manual.substring(manual.indexOf("## What is supported")));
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

    private static List<String> typesIn(String text) {
        return Pattern.compile("dev\\.vantage\\.([a-z]+\\.)?[A-Z]\\w+")
                .matcher(text)
                .results()
                .map(MatchResult::group)
                .distinct()
                .toList();
    }
}
