package dev.vantage.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ArgumentsTest {
    static Arguments of(String line) {
        return new Arguments(line.isEmpty() ? List.of() : List.of(line.split(" ")));
    }

    @ParameterizedTest
    @CsvSource({
        "site --out plan, site,",
        "--memory 2g site, site, 2g",
        "--verbose site --memory=1g --out run, site, 1g",
        "info --memory 1g --memory 3g, info, 3g",
        "--version, '',"
    })
    void commandAndMemoryAreFoundInAnyOrder(String line, String command, String memory) {
        assertThat(of(line).command()).isEqualTo(command);
        assertThat(of(line).memory()).isEqualTo(memory);
    }

    @ParameterizedTest
    @CsvSource({
        "'', vantage.txt",
        "-h, vantage.txt",
        "--help, vantage.txt",
        "help, vantage.txt",
        "site --help, vantage-site.txt",
        "site -h, vantage-site.txt",
        "help site, vantage-site.txt",
        "site,",
        "help site --all,",
        "site --refine --help,"
    })
    void onlyPlainRequestsForHelpHaveAPage(String line, String page) {
        assertThat(of(line).helpPage()).isEqualTo(page);
    }

    @ParameterizedTest
    @CsvSource({"512m, 512", "8G, 8192", "1.5GiB, 1536", "0.125gb, 128", "0900.9MB, 900", "9999999g, 10239998976"})
    void sizesAreInMebibytes(String size, long mebibytes) {
        assertThat(MemorySize.mebibytes(size)).isEqualTo(mebibytes);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"", "8", "g", "-1g", "1.g", ".5g", "1.2345g", "12345678m", "1t", "1gi", "1 g", "1,5g", "٨g"})
    void anythingElseIsNoSize(String size) {
        assertThatThrownBy(() -> MemorySize.mebibytes(size))
                .hasMessage("--memory " + size + " is no size. Give one such as 512m or 8g.");
    }

    @Test
    void argumentThatJavaCouldNotDecodeIsRefused() {
        of("info Höhe.tif").checkDecoded();
        assertThatThrownBy(of("info H\uFFFD\uFFFDhe.tif")::checkDecoded)
                .hasMessageContainingAll("argument 2", "LC_ALL");
    }
}
