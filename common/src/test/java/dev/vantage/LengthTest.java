package dev.vantage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LengthTest {
    @ParameterizedTest
    @CsvSource({
        "30,30",
        "30m,30",
        "8km,8000",
        "1.1 KM,1100",
        "100 ft,30.48",
        "2mi,3218.688",
        ".5 miles,804.672",
        "1e3,1000",
        "-4,-4"
    })
    void lengthIsReadInMetres(String text, double metres) {
        assertThat(Length.metres(text)).isEqualTo(metres);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "km",
                "NaN",
                "Infinity",
                "1e999",
                "1e308km",
                "8,5km",
                "1,000",
                "30 yd",
                "30f",
                "0x10",
                "3 m 4"
            })
    void anythingElseIsRefused(String text) {
        assertThatThrownBy(() -> Length.metres(text))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("'" + text + "' is not a length");
    }
}
